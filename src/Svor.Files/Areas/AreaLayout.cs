using Svor.Files.Reports.Public;
using Svor.Model.Areas;
using Svor.Model.Demand;
using Svor.Model.Rentals.Live;

namespace Svor.Files.Areas;

/// <summary>An area before it is planned.</summary>
/// <param name="Tag">Its id.</param>
/// <param name="Box">As <see cref="IndexedArea.Box"/>.</param>
/// <param name="Zones">As <see cref="IndexedArea.Zones"/>.</param>
internal sealed record AreaOutline(AreaTag Tag, AreaBox? Box, IReadOnlyList<string>? Zones);

/// <summary>All that the areas of a survey have in common. With it, any process can plan any of them.</summary>
/// <param name="Basis">Their settings and driving times.</param>
/// <param name="Origin">The survey's.</param>
/// <param name="Fingerprint">The survey's.</param>
/// <param name="Grid">For the reports' maps.</param>
/// <param name="Areas">At least two.</param>
internal sealed record AreaLayout(
    SharedBasis Basis, SurveyOrigin Origin, string Fingerprint, CellGrid? Grid, IReadOnlyList<AreaOutline> Areas)
{
    /// <summary>Whether each area follows the same one of an earlier plan.</summary>
    public bool Follows { get; init; }

    /// <summary>As <see cref="AreaIndex.Served"/>.</summary>
    public ServiceArea? Served { get; init; }

    public bool Miles { get; init; }

    public bool IsMapped() =>
        Basis.Settings.Depot is { HasCoordinates: true } && Areas.All(area => area is { Tag.IsMapped: true, Box: not null });
}
