using System.Text;

namespace SpColor.Harness.Checking;

/// <summary>The file in which MiniSat and its kin answer: <c>SAT</c> and the model, <c>UNSAT</c> or <c>INDET</c>.</summary>
internal static class ResultFile
{
    /// <summary>The same answer as a competition's solver would print it. A file of that form stays as it is.</summary>
    public static Stream Open(string path)
    {
        static string Translate(string line) =>
            line.Trim() switch
            {
                "SAT" => "s SATISFIABLE",
                "UNSAT" => "s UNSATISFIABLE",
                "INDET" => "s UNKNOWN",
                ['-' or (>= '0' and <= '9'), ..] => $"v {line}",
                _ => line,
            };

        IEnumerable<string> lines = File.Exists(path) ? File.ReadLines(path) : [];
        return new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', lines.Select(Translate))));
    }
}
