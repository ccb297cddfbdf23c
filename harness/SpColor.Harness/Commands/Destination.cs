using SpColor.CommandLine;

namespace SpColor.Harness.Commands;

internal static class Destination
{
    /// <summary>
    /// Makes the content, then writes it to the file or, for none or "-", to standard output. A bad path fails first,
    /// and a failure to make it leaves the file as it was.
    /// </summary>
    public static int Write<T>(string? path, Func<T> make, Action<T, Stream> write)
    {
        using OutputFile? file = path is null or "-" ? null : new OutputFile(path);
        T content = make();
        if (file is null)
        {
            using Stream output = StandardOutput.Open();
            write(content, output);
        }
        else
        {
            file.Replace(output => write(content, output));
        }

        return 0;
    }
}
