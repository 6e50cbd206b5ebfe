using SirService.Jobs.Storage;

namespace SirService.Jobs.Running;

/// <summary>When a running chunk is handed back for another caller's sake.</summary>
/// <param name="IsInTheWay">Asked at each renewal of its lease, which is once a second.</param>
/// <param name="AfterRenewals">How often in a row that must hold.</param>
internal sealed record GivingWay(Func<Lease, bool> IsInTheWay, int AfterRenewals);
