using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>A kernel, with the one that gives the shares behind its contact terms. Its code is the same for any number of groups.</summary>
internal sealed class GroupKernel
{
    public GroupKernel(Expr[] outputs, Expr[] shares, int firstContact)
    {
        Main = new Kernel(outputs);
        bool needsMixing =
            shares.Length > 0 && new Tape(outputs).Nodes.Any(node => node.Op == Op.Input && node.Index >= firstContact);
        Shares = needsMixing ? new Kernel(shares) : null;
    }

    public Kernel Main { get; }

    public Kernel? Shares { get; }

    public int Outputs => Main.Outputs;
}
