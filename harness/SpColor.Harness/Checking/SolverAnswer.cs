using System.Globalization;
using SpColor.CommandLine;
using SpColor.Formats;
using SpColor.Formats.Lists;
using SpColor.Formats.Streams;

namespace SpColor.Harness.Checking;

/// <summary>
/// What a solver printed, by the rules of the SAT Competition or the MaxSAT Evaluation. Lines of other kinds are passed
/// over.
/// </summary>
internal sealed class SolverAnswer
{
    public const string Blanks = " \t\uFEFF";

    private readonly Model model;

    private SolverAnswer(Model model) => this.model = model;

    /// <summary>Null if there is no <c>s</c> line.</summary>
    public SolveStatus? Status { get; private set; }

    /// <summary>Whether the solver said that it has no answer. CaDiCaL does so in a comment.</summary>
    public bool SaysUnknown { get; private set; }

    /// <summary>The last <c>o</c> line.</summary>
    public decimal? Cost { get; private set; }

    /// <summary>Whether there is a model that ends in 0 or sets every variable, and so was not cut off.</summary>
    public bool HasModel => model.IsWhole;

    public static SolverAnswer Read(Stream output, string name, Model model)
    {
        var answer = new SolverAnswer(model);
        var lines = new LineReader(TextDecoding.AsciiCompatible(new LookaheadStream(output)), CancellationToken.None);
        while (lines.Next())
        {
            if (answer.ReadLine(lines.Current.Trim(Blanks)) is { } fault)
            {
                throw new WrongAnswerException($"{name}:{lines.Number}: {fault}");
            }
        }

        return model.Finish() is { } last ? throw new WrongAnswerException($"{name}:{lines.Number}: {last}") : answer;
    }

    /// <summary>Throws unless there is a whole model that satisfies everything.</summary>
    public void CheckSolution()
    {
        if (!HasModel)
        {
            throw new WrongAnswerException("the model is missing or does not end in 0");
        }

        if (model.Faults().FirstOrDefault().Describe is { } first)
        {
            bool lacksCost =
                Cost is null
                && model.Instance.Format == InstanceFormat.Wcnf
                && model.Faults().All(fault => fault.Weight is not null);
            string advice = lacksCost ? "; a model that violates soft clauses needs an o line" : model.Advice;
            throw new WrongAnswerException(
                $"the model leaves {model.Faults().Count()} of the constraints unsatisfied; the first is {first()}{advice}"
            );
        }
    }

    /// <summary>
    /// Throws unless there is a whole model that violates no hard constraint, and costs what the last <c>o</c> line says.
    /// Returns that in the terms of the file.
    /// </summary>
    public decimal CheckCost()
    {
        if (!HasModel)
        {
            throw new WrongAnswerException("the model is missing or does not end in 0");
        }

        long whole = model
            .Faults()
            .Sum(fault =>
                fault.Weight
                ?? throw new WrongAnswerException($"the model violates a hard constraint, {fault.Describe()}")
            );
        decimal inFile = model.Instance.ValueOf(whole);
        decimal expected = model.HasWholeWeights ? whole : inFile;

        // Subtracting the claim could overflow, since a solver may print any number.
        decimal tolerance = (decimal)ToleranceAt(expected);
        return Cost >= expected - tolerance && Cost <= expected + tolerance
            ? inFile
            : throw new WrongAnswerException($"the model {Describe(expected)}, but the last o line says {Cost}");
    }

    public string Describe(decimal cost) =>
        model.Instance.Format == InstanceFormat.Qubo && !model.HasWholeWeights ? $"has the value {cost}"
        : model.Instance.HasWeights || model.Instance.WeightDecimals > 0 ? $"costs {cost}"
        : $"violates {cost} constraints";

    /// <summary>Throws unless the coloring is proper, and has as many colors as the last <c>o</c> line says.</summary>
    public int CheckColorCount(ColorModel coloring)
    {
        CheckSolution();
        return coloring.ColorsUsed == Cost
            ? coloring.ColorsUsed
            : throw new WrongAnswerException(
                $"the coloring has {coloring.ColorsUsed} colors, which is not what the last o line says"
            );
    }

    /// <summary>A solver may add decimal weights as doubles, or exactly where the reader has rounded them.</summary>
    private double ToleranceAt(decimal cost)
    {
        const double OfDoubles = 1e-12;
        Instance instance = model.Instance;
        if (model.HasWholeWeights)
        {
            return 0;
        }

        double rounding = (instance.Origin?.WeightRounding ?? 0) / Math.Pow(10, instance.WeightDecimals);
        double size = (double)(Math.Abs(cost) + Math.Abs(instance.ValueOf(0)));
        return rounding + (instance.WeightDecimals > 0 ? OfDoubles * size : 0);
    }

    /// <summary>Returns what is wrong with the line, or null.</summary>
    private string? ReadLine(ReadOnlySpan<char> line)
    {
        if (line is not [char kind, ' ' or '\t', ..])
        {
            return null;
        }

        ReadOnlySpan<char> rest = line[1..].Trim(Blanks);
        switch (char.ToLowerInvariant(kind))
        {
            case 's':
                return ReadStatus(rest.ToString());
            case 'v':
                return model.ReadLine(rest);
            case 'o':
                string number = rest.ToString().Split(' ', '\t')[0];
                Cost = decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal cost)
                    ? cost
                    : Cost;
                return null;
            default:
                SaysUnknown |= line is "c UNKNOWN";
                return null;
        }
    }

    private string? ReadStatus(string words)
    {
        if (Status is not null)
        {
            return "a second s line";
        }

        string text = string.Join(' ', words.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
        foreach (SolveStatus status in Enum.GetValues<SolveStatus>().Where(status => Protocol.NameOf(status) == text))
        {
            Status = status;
        }

        SaysUnknown |= Status == SolveStatus.Unknown;
        return Status switch
        {
            null => $"unknown status {Draft.Quote(text)}",
            SolveStatus.Unsatisfiable when model.Instance.Format == InstanceFormat.Qubo =>
                "a QUBO has no constraint, and cannot be UNSATISFIABLE",
            _ => null,
        };
    }
}
