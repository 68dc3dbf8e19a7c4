namespace Svor.Pipeline;

/// <summary>The user's folder for what Svor can always fetch or work out again.</summary>
internal static class UserCache
{
    public const string Variable = "SVOR_CACHE";

    public static string Folder()
    {
        var local = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } chosen ? chosen : Path.Combine(local, "svor");
    }
}
