using Svor.Model.Plans;
using Svor.Model.Samples;
using Svor.Model.Settings;

var survey = SyntheticSurvey.Generate(households: 200, seed: 1);
var plan = Planner.Plan(survey, new PlanSettings { Radius = 3, MaxHouseholds = 8 });

var (cars, rentals) = (plan.Summary.Vehicles, plan.Summary.Rentals);
Console.WriteLine($"{plan.Today.Cars} cars today, {cars.Total} in the plan.");
Console.WriteLine($"Shared cars take {rentals.ByClusterVehicles} of {rentals.Requested} rentals.");
