using SirService.Core.Expressions;
using SirService.Core.Models;

namespace SirService.Core.Requests.Planning;

/// <summary>Reads the conditions under <c>when</c> and <c>until</c> of one list of interventions.</summary>
internal sealed class TriggerParser(ModelEquations model, Limits limits)
{
    // One for the whole list, so that its conditions share what they have in common. Most lists have none.
    private ExprBuilder Builder => field ??= new();

    /// <summary>Null where there is no text, and null with a fault where it cannot be read.</summary>
    public Expr? Parse(string? text, Faults faults, string path)
    {
        if (text is null || faults.IsFull)
            return null;

        try
        {
            var trigger = Parser.Parse(text, model.Scope, Builder, limits);
            if (ObjectionTo(trigger) is { } objection)
                faults.Add(path, objection);
            return trigger;
        }
        catch (ExpressionException unreadable)
        {
            faults.Add(path, unreadable.Phrase);
            return null;
        }
        catch (NotComputableException failure)
        {
            faults.Add(path, failure.Phrase);
            return null;
        }
    }

    private static Phrase? ObjectionTo(Expr trigger)
    {
        if (!IsCondition(trigger))
            return $"A trigger is a condition, such as I > 1000.";
        if (WaitsForEquality(trigger))
            return $"A value that changes passes a number without ever equalling it. Compare with <, <=, > or >=.";
        return null;
    }

    // The builder writes every comparison with these operators, and folds one between constants to 0 or 1.
    private static bool IsCondition(Expr trigger)
    {
        bool isComparison = trigger.Op is Op.Greater or Op.GreaterOrEqual or Op.Equal;
        bool isCombination = trigger.Op is Op.And or Op.Or;
        return isComparison || isCombination || trigger == Expr.Zero || trigger == Expr.One;
    }

    /// <summary>Whether it is, or is combined from, an equality of something that changes during the run.</summary>
    private static bool WaitsForEquality(Expr trigger)
    {
        static bool Waits(Expr node, bool firstWaits, bool secondWaits, bool _) =>
            node.Op switch
            {
                Op.And or Op.Or => firstWaits || secondWaits,
                Op.Equal => node.UsesState || node.UsesTime,
                _ => false,
            };

        return new Tape([trigger]).Fold<bool>(Waits)[0];
    }
}
