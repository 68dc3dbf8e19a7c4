using Svor.Files;
using Svor.Model;
using Svor.Model.Plans;

if (args is not [var surveyPath, var planPath])
{
    Console.Error.WriteLine("Give a survey, and a folder for its plan.");
    return 2;
}

var reading = SurveyReading.Read(surveyPath, settings => settings with { MaxHouseholds = 8, TimeLimit = 10 });
var run = new RunContext { Progress = step => Console.Error.WriteLine($"{step.Stage}: {step.Done} of {step.Total}") };
var plan = Planner.Plan(reading.Survey, reading.Settings, run);
foreach (var warning in reading.Warnings.Concat(plan.Warnings))
{
    Console.WriteLine($"Warning: {warning}");
}

PlanFolder.Write(plan, planPath);
var violations = PlanFolder.Verify(planPath);
Console.WriteLine($"{plan.Today.Cars} cars today, {plan.Summary.Vehicles.Total} in the plan, {violations.Count} rules broken.");
return violations.Count == 0 ? 0 : 1;
