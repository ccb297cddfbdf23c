using System.Runtime.CompilerServices;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Elimination;

/// <summary>One block with one of its choices.</summary>
internal readonly record struct Choice(int Block, int Number);

/// <summary>
/// The cost of some <see cref="Alternatives"/>, as weighted <em>nogoods</em>: sets of choices that together violate a
/// constraint. A clause has one, and an edge one for each color.
/// </summary>
internal sealed class CostNetwork
{
    /// <summary>The literals of an instance times its values. Its nogoods then take about 200 MB.</summary>
    private const long MostEntries = 12_000_000;

    private const int WorkPerLiteral = 9;

    private readonly List<(int Start, int Count, ulong Weight)> nogoods = [];
    private readonly List<int> choiceCounts = [];

    private Choice[] choices = [];
    private int end;

    // Where each block was last put among the choices.
    private int[] places = [];

    public int BlockCount => choiceCounts.Count;

    public int NogoodCount => nogoods.Count;

    /// <summary>What the fixed variables cost by themselves.</summary>
    public ulong Constant { get; private set; }

    public int MostChoices { get; private set; }

    public ReadOnlySpan<Choice> this[int nogood]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => choices.AsSpan(nogoods[nogood].Start, nogoods[nogood].Count);
    }

    public static bool Fits(Instance instance, int valueCount) =>
        valueCount <= Alternatives.MostChoices && (long)instance.LiteralCount * valueCount <= MostEntries;

    public ulong WeightOf(int nogood) => nogoods[nogood].Weight;

    public int ChoiceCountOf(int block) => choiceCounts[block];

    /// <summary>Returns the work.</summary>
    public long Load(Instance instance, Alternatives alternatives, CancellationToken cancellation)
    {
        Clear(alternatives.ChoiceCounts);
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            cancellation.Poll(constraint);
            ReadOnlySpan<Literal> literals = instance[constraint];
            long weight = instance.WeightAt(constraint);
            foreach (int value in alternatives.ValuesOf(literals[0].Variable))
            {
                // All literals of a violated edge have one color, and those of a violated clause are false.
                int color = value ^ (literals[0].Code & 1);
                if (color == 0 || instance.IsNotAllEqual(constraint))
                {
                    Add(literals, color, weight == Instance.Hard ? Costs.Infinite : (ulong)weight, alternatives);
                }
            }
        }

        return WorkPerLiteral * ((long)instance.LiteralCount + end);
    }

    private void Clear(ReadOnlySpan<int> counts)
    {
        nogoods.Clear();
        choiceCounts.Clear();
        choiceCounts.AddRange(counts);
        Scratch.Fill(ref places, counts.Length, 0);
        (Constant, MostChoices, end) = (0, 2, 0);
        foreach (int count in counts)
        {
            MostChoices = Math.Max(MostChoices, count);
        }
    }

    private void Add(ReadOnlySpan<Literal> literals, int color, ulong weight, Alternatives alternatives)
    {
        if (end + literals.Length > choices.Length)
        {
            Array.Resize(ref choices, (int)Math.Min(Array.MaxLength, 2L * (end + literals.Length)));
        }

        int next = end;
        foreach (Literal literal in literals)
        {
            Choice choice = alternatives.ChoiceFor(literal.Variable, color ^ (literal.Code & 1));
            if (choice.Number < 0)
            {
                return;
            }

            if (choice.Block == Alternatives.NoBlock)
            {
                continue;
            }

            int place = places[choice.Block];
            if (place < end || place >= next || choices[place].Block != choice.Block)
            {
                places[choice.Block] = next;
                choices[next++] = choice;
            }
            else if (choices[place].Number != choice.Number)
            {
                return;
            }
        }

        if (next == end)
        {
            Constant = Costs.Sum(Constant, weight);
        }
        else
        {
            nogoods.Add((end, next - end, weight));
            end = next;
        }
    }
}
