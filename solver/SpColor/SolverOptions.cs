using SpColor.Problems;
using SpColor.Requests;
using SpColor.Search;

namespace SpColor;

/// <summary>The settings of one solve.</summary>
public sealed class SolverOptions
{
    /// <summary>The limit on <see cref="Threads"/>.</summary>
    public static int MaxThreads => 256;

    /// <summary>The limit on <see cref="Colors"/>.</summary>
    public static int MaxColors => Instance.MaxVariables;

    /// <summary>The most colors that surveys work with: for <see cref="Algorithm.Reinforce"/>, and for biases. Their cost doubles with each
    /// color, and beyond this single precision gives out.</summary>
    public static int MaxSurveyColors => 8;

    /// <summary>How to search.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>The same seed and number of threads give the same answer and model. With <see cref="Minimize"/> or
    /// <see cref="FewestColors"/>, that holds for one thread only.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>The wall-clock limit, or null for none.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>
    /// A limit on the engines' counted work, or null for none. It ends the search as a timeout does, but on one thread at the
    /// same point however busy the machine is. A unit is about a nanosecond.
    /// </summary>
    public long? Work { get; init; }

    /// <summary>
    /// While minimizing: the search ends as at a timeout once the cost is this good. It is in the terms of
    /// <see cref="Instance.ValueOf"/>, or with <see cref="FewestColors"/> a number of colors.
    /// </summary>
    public decimal? Target { get; init; }

    /// <summary>
    /// An earlier answer. The solver tries to change few of its values, but does not promise the fewest. It gives some
    /// variables a color, both from 1. Without colors, true is 1 and false is 2.
    /// </summary>
    public IReadOnlyDictionary<int, int>? Start { get; init; }

    /// <summary>
    /// How many different solutions to look for, for <see cref="SolveResult.Models"/> or <see cref="SolveResult.Colorings"/>.
    /// Those that differ only by renaming interchangeable colors count once.
    /// </summary>
    public int? Solutions { get; init; }

    /// <summary>Whether to look for a <see cref="SolveResult.Core"/> in the time that the answer leaves.</summary>
    public bool FindsCore { get; init; }

    /// <summary>
    /// From 1 to 256. Threads share the sweeps of a large instance, and make separate attempts on a small one.
    /// </summary>
    public int Threads { get; init; } = 1;

    /// <summary>
    /// Variables released per variable fixed, at least 0 and below 1. Above 0 it chooses <see cref="Algorithm.Sid"/> in
    /// place of <see cref="Algorithm.Auto"/>.
    /// </summary>
    public double Backtrack { get; init; }

    /// <summary>
    /// Whether to look for the least weight of violated constraints; without it, all must hold. The status is then optimal
    /// or unknown. With hard constraints or a WCNF file, it is satisfiable for any other answer, unsatisfiable if the hard
    /// constraints are, and unknown without an answer.
    /// </summary>
    public bool Minimize { get; init; }

    /// <summary>
    /// Color with at most this many colors, from 1 to 10⁸, so that no edge is monochrome. The instance may have no
    /// clauses and no negative literals. The answer is in <see cref="SolveResult.Colors"/>.
    /// </summary>
    public int? Colors { get; init; }

    /// <summary>
    /// Whether to look for the fewest colors. The status is optimal if they are proved to be, and otherwise
    /// satisfiable. Not for use with <see cref="Colors"/>, <see cref="Minimize"/> or <see cref="Proof"/>.
    /// </summary>
    public bool FewestColors { get; init; }

    /// <summary>
    /// With colors: whether all vertices of an edge must differ. An edge on one vertex then asks for nothing, and
    /// <see cref="Minimize"/> counts the pairs of one color in each edge.
    /// </summary>
    public bool Strong { get; init; }

    /// <summary>
    /// With colors: 1, or 2 if vertices with a common neighbor must differ too. A hypergraph then needs
    /// <see cref="Strong"/>, and <see cref="Minimize"/> counts each pair of one color once.
    /// </summary>
    public int Distance { get; init; } = 1;

    /// <summary>
    /// With colors: those that a vertex may take, both numbered from 1. Any other vertex is free. It holds beside
    /// <see cref="Instance.AllowedColors"/>, and <see cref="FewestColors"/> then minimizes the highest color.
    /// </summary>
    public IReadOnlyDictionary<int, IReadOnlyList<int>>? Allowed { get; init; }

    /// <summary>With colors: whether to even out the sizes of the classes at the end, as far as a short search can.</summary>
    public bool Balance { get; init; }

    /// <summary>
    /// Receives a text DRAT proof against the CNF encoding. What is written is a proof only if the status is
    /// <see cref="SolveStatus.Unsatisfiable"/>. The stream is left open. Not for use with <see cref="Minimize"/>.
    /// </summary>
    public Stream? Proof { get; init; }

    /// <summary>Called about ten times a second, on a solving thread and never on two at once.</summary>
    public Action<SolverProgress>? OnProgress { get; init; }

    /// <summary>
    /// Receives a line of text, on any solving thread, when an engine runs out of memory or a proof will be huge.
    /// </summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Ends the search like a timeout, but at the same point on any machine.</summary>
    internal long MostSweeps { get; init; } = long.MaxValue;

    internal Thresholds Thresholds { get; init; } = Thresholds.Usual;

    /// <summary>Receives a line about each step of the search, for a verbose log, on any solving thread. The wording may change.</summary>
    public Action<string>? OnTrace { get; init; }

    /// <summary>
    /// Called when set-up has left scratch arrays behind, so that a program that owns its heap can return them.
    /// </summary>
    public Action? OnScratchReleased { get; init; }

    /// <summary>The algorithms that work with that many colors, or with null for <see cref="FewestColors"/>.</summary>
    public static IReadOnlyList<Algorithm> AlgorithmsFor(int? colors)
    {
        if (colors == 2)
        {
            return Enum.GetValues<Algorithm>();
        }

        Algorithm[] surveys = colors <= MaxSurveyColors ? [Algorithm.Reinforce] : [];
        return [Algorithm.Auto, .. surveys, Algorithm.Fms, Algorithm.Greedy, Algorithm.Cdcl];
    }

    /// <summary>Makes the checks with which a solve begins.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or cannot apply to the instance.</exception>
    public void Validate(Instance instance) => RequestFor(instance, Setting.None);

    internal bool IsOnTarget(Instance instance, long cost) =>
        FewestColors ? cost <= Target
        : instance.Origin?.IsMaximized == true ? instance.ValueOf(cost) >= Target
        : instance.ValueOf(cost) <= Target;

    /// <inheritdoc cref="Validate"/>
    internal Request RequestFor(Instance instance, Setting further)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ValidateRanges();
        var request = new Request(this, further, instance);
        if (request.Refusal is { Code: not RefusalCode.Idle } refusal)
        {
            throw new ArgumentException(refusal.ForLibrary);
        }

        if (request.IsColoring)
        {
            instance.RequireHypergraph();
            ValidateLists(instance);
        }

        ValidateStart(instance);
        return Proof is not null && Colors is int count && !ColorEncoding.Fits(instance, count)
            ? throw new ArgumentException(ColorEncoding.WhyTooLarge(count))
            : request;
    }

    private void ValidateLists(Instance instance)
    {
        foreach ((int vertex, IReadOnlyList<int>? colors) in Allowed ?? new Dictionary<int, IReadOnlyList<int>>())
        {
            if (
                vertex < 1
                || vertex > instance.VariableCount
                || colors?.All(color => color >= 1 && color <= MaxColors) != true
            )
            {
                throw new ArgumentException(
                    $"The list of vertex {vertex} is out of range: vertices are 1 to {instance.VariableCount}, and colors 1 to {MaxColors}."
                );
            }
        }
    }

    private void ValidateStart(Instance instance)
    {
        int mostColors = Colors is null && !FewestColors ? 2 : MaxColors;
        foreach ((int variable, int color) in Start ?? new Dictionary<int, int>())
        {
            if (variable < 1 || variable > instance.VariableCount || color < 1 || color > mostColors)
            {
                throw new ArgumentException(
                    $"The start of variable {variable} is out of range: variables are 1 to {instance.VariableCount}, and colors 1 to {mostColors}."
                );
            }
        }
    }

    private void ValidateRanges()
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Threads, MaxThreads);
        ArgumentOutOfRangeException.ThrowIfNotEqual(Enum.IsDefined(Algorithm), true, nameof(Algorithm));
        ArgumentOutOfRangeException.ThrowIfLessThan(Timeout ?? TimeSpan.Zero, TimeSpan.Zero, nameof(Timeout));
        ArgumentOutOfRangeException.ThrowIfLessThan(Solutions ?? 1, 1, nameof(Solutions));
        ArgumentOutOfRangeException.ThrowIfNegative(Work ?? 0, nameof(Work));
        ArgumentOutOfRangeException.ThrowIfNotEqual(Backtrack is >= 0 and < 1, true, nameof(Backtrack));
        ArgumentOutOfRangeException.ThrowIfNotEqual(Distance is 1 or 2, true, nameof(Distance));
        ArgumentOutOfRangeException.ThrowIfNotEqual(Colors < 1 || Colors > MaxColors, false, nameof(Colors));
    }
}
