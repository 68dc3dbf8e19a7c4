using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Plans;

/// <summary>
/// What the runtime calls before a program's Main, when DOTNET_STARTUP_HOOKS names this assembly. That lets a test solve inside the
/// published app's own process, with the app's files and no others, where a Functions host would otherwise be needed.
/// </summary>
[SuppressMessage("Design", "CA1050", Justification = "The runtime looks for this name, in no namespace.")]
internal static class StartupHook
{
    /// <summary>Plans the zip in the working folder, and prints its count of cars and then the path of every library in use.</summary>
    public static void Initialize()
    {
        using var source = SurveySource.FromPath("survey.zip");
        var input = SurveyReader.Read(source);
        Console.WriteLine(Planner.Plan(input.Survey, input.Settings, new RunContext()).Vehicles.Count);
        foreach (ProcessModule module in Process.GetCurrentProcess().Modules)
        {
            Console.WriteLine(module.FileName);
        }

        Environment.Exit(0);
    }
}
