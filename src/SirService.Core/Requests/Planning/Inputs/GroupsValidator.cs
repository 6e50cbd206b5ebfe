using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Planning.Inputs;

internal sealed class GroupsValidator : RequestValidator<GroupsRequest>
{
    public GroupsValidator(Limits limits)
    {
        Require(groups => groups.Names, $"""Name the groups, as in ["0-19", "20-64", "65+"].""");
        Require(
            groups => groups.Contacts,
            $"Give the contact matrix: a row for each group, "
                + $"with the people of each group that one of its members meets."
        );
        Check(groups => groups.Names, groups => ObjectionToCount(groups.Names!.Length, limits));
    }

    private static Phrase? ObjectionToCount(int count, Limits limits)
    {
        if (count > 0 && count <= limits.Groups)
            return null;
        return $"There are {count} groups; give from 1 to the limit of {limits.Groups}.";
    }
}
