using Svor.Model.Settings;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Demand;

/// <summary>Driving times that were fitted to an earlier revision of a survey, to use in place of fitting them again.</summary>
/// <param name="Travel">The model that they were for.</param>
/// <param name="Curve">Null unless that is the fitted one.</param>
/// <param name="Speed">The one speed.</param>
/// <param name="Source">Where the speed came from.</param>
internal sealed record KeptFit(TravelKind Travel, FittedCurve? Curve, double Speed, SpeedSource Source);
