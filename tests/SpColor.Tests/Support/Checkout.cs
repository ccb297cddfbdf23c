namespace SpColor.Tests.Support;

internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    /// <summary>Where shells find <c>spcolor</c>. tests/arm64.sh puts an emulated one there.</summary>
    public static string SolverFolder { get; } = Environment.GetEnvironmentVariable("SPCOLOR_FOLDER") ?? PathOf("bin");

    public static string Solver => PathOf("bin", "spcolor");

    public static string Harness => PathOf("bin", "spcolor-harness");

    public static string PathOf(params string[] names) => Path.Combine([Root, .. names]);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "spcolor.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
