using System.Diagnostics;

namespace Svor.Pipeline.Emulator;

/// <summary>Runs <c>node</c> or <c>npm</c>.</summary>
internal static class NodeProgram
{
    /// <summary>How to start the program with all three standard streams piped.</summary>
    /// <exception cref="ServeException">It is not installed.</exception>
    public static ProcessStartInfo StartInfo(string program, string workingFolder, params IEnumerable<string> arguments)
    {
        var path = ProgramPath.Find(program)
            ?? throw new ServeException(
                $"'{program}' is not on the PATH, and the storage emulator Azurite needs it. Install Node.js 20 or later, with npm, "
                + "from https://nodejs.org, or give a storage account with --storage CONNECTION.");
        return new ProcessStartInfo(path, arguments)
        {
            WorkingDirectory = workingFolder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
    }
}
