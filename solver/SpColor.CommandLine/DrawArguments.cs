using CommandLine;

namespace SpColor.CommandLine;

/// <summary>The options that name one random instance.</summary>
internal class DrawArguments : EnsembleArguments
{
    [Option("vertices", Required = true, MetaValue = "N", HelpText = "the number of variables")]
    public string Vertices { get; set; } = "";

    [Option("alpha", Required = true, MetaValue = "A", HelpText = "constraints per variable")]
    public string Alpha { get; set; } = "";

    public (RandomEnsemble Ensemble, int Vertices, decimal Alpha, ulong Seed) ParseDraw()
    {
        RandomEnsemble ensemble = ParseEnsemble(new RandomEnsemble());
        int vertices = ParseVertices(Vertices, ensemble);
        decimal alpha = ParseAlpha(Alpha);
        ulong seed = OptionValue.Seed(Seed ?? "1");
        CheckSize(ensemble, vertices, alpha);
        return (ensemble, vertices, alpha, seed);
    }
}
