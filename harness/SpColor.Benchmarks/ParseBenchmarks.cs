using BenchmarkDotNet.Attributes;
using SpColor.Formats.Writers;

namespace SpColor.Benchmarks;

/// <summary>Reading a CNF of 250,000 variables from memory, beside a bare pass over its bytes.</summary>
public class ParseBenchmarks
{
    private byte[] text = [];

    [GlobalSetup]
    public void Prepare()
    {
        using var buffer = new MemoryStream();
        DimacsWriter.WriteCnf(new RandomEnsemble(EnsembleKind.Sat).Generate(250_000, 4.2m, 1), buffer);
        text = buffer.ToArray();
        Console.WriteLine($"// The text has {text.Length / 1e6:F1} MB.");
    }

    [Benchmark(Baseline = true)]
    public int HashBytes()
    {
        int hash = 0;
        foreach (byte letter in text)
        {
            hash = (31 * hash) + letter;
        }

        return hash;
    }

    [Benchmark]
    public Instance Parse() => InstanceReader.Read(new MemoryStream(text), "benchmark");
}
