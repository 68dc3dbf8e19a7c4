using Svor.Model;

namespace Svor.Files;

/// <summary>A file that the user has named by its path.</summary>
internal static class InputFile
{
    /// <summary>Hands its content, and its name for messages, to a reader.</summary>
    /// <exception cref="InputException">There is no such file.</exception>
    public static T Read<T>(string path, Func<Stream, string, T> read)
    {
        if (!File.Exists(path))
        {
            throw new InputException(
                Directory.Exists(path) ? $"'{path}' is a folder. Name a file in it." : $"There is no file at '{path}'. Check the path.");
        }

        using var stream = File.OpenRead(path);
        return read(stream, Path.GetFileName(path));
    }
}
