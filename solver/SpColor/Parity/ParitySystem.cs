using System.Numerics;

namespace SpColor.Parity;

/// <summary>Decides parity constraints: the rows that a <see cref="Triangulation"/> leaves over go into an <see cref="Echelon"/>.</summary>
internal sealed class ParitySystem(IReadOnlyList<ParityRow> rows, int variableCount, Triangulation order)
{
    /// <summary>Leftover rows are rewritten together, each in one bit of a word.</summary>
    private const int Lanes = 64;

    private const int WorkPerPivot = 15;

    private readonly Echelon echelon = new(order.FreeVariables.Count, order.LeftoverRows.Count);

    // For each variable, the lanes whose sum has it. The last entry is for the right side.
    private readonly ulong[] lanesOf = new ulong[variableCount + 1];

    // The leftover row behind each row of the echelon.
    private readonly List<int> keptRows = new(order.LeftoverRows.Count);
    private bool[]? model;
    private long countedVisits;

    /// <summary>Once <see cref="Eliminate"/> has ended: rows that add up to 0 = 1, or null if there are none.</summary>
    public List<ParityRow>? Contradiction { get; private set; }

    /// <summary>Of the rows in the echelon so far. If <see cref="Eliminate"/> finds no contradiction, of all rows.</summary>
    public bool[] Model => model ??= SolveBackward();

    /// <summary>Yields the work of each step.</summary>
    public IEnumerable<long> Eliminate()
    {
        ulong[][] dense = [.. Enumerable.Range(0, Lanes).Select(_ => echelon.NewRow())];
        int first = 0;
        while (first < order.LeftoverRows.Count && Contradiction is null)
        {
            int count = Math.Min(Lanes, order.LeftoverRows.Count - first);
            int rank = echelon.Rank;
            yield return Rewrite(first, count, dense);
            for (int from = 0; from < rank; from += Lanes)
            {
                echelon.Reduce(dense.AsSpan(0, count), from, Math.Min(rank, from + Lanes));
                yield return NewWork();
            }

            for (int lane = 0; lane < count && Contradiction is null; lane++)
            {
                echelon.Reduce(dense.AsSpan(lane, 1), rank, echelon.Rank);
                AddToEchelon(order.LeftoverRows[first + lane], dense[lane]);
                yield return NewWork();
            }

            first += count;

            // Once rows bring nothing new, it is far quicker to pass over those that the model so far satisfies.
            if (echelon.Rank == rank && Contradiction is null)
            {
                int failing = order.LeftoverRows.FindIndex(first, row => !rows[row].HoldsIn(Model));
                first = failing < 0 ? order.LeftoverRows.Count : failing;
                yield return (long)WorkPerPivot * rows.Count;
            }
        }
    }

    private void AddToEchelon(int row, ulong[] reduced)
    {
        if (!echelon.TryAdd(reduced))
        {
            Contradiction = ContradictionOf(row, reduced);
        }
        else if (echelon.Rank > keptRows.Count)
        {
            keptRows.Add(row);
            model = null;
        }
    }

    private List<ParityRow> ContradictionOf(int row, ulong[] reduced) =>
        WithPivotRows([row, .. echelon.AddedTo(reduced).Select(at => keptRows[at])]);

    private bool[] SolveBackward()
    {
        var values = new bool[variableCount];
        foreach ((int variable, bool value) in order.FreeVariables.Zip(echelon.Solve()))
        {
            values[variable] = value;
        }

        foreach ((int row, int pivot) in order.Pivots.Concat(order.Peeled))
        {
            values[pivot] ^= !rows[row].HoldsIn(values);
        }

        return values;
    }

    private long NewWork()
    {
        long before = countedVisits;
        countedVisits = echelon.Visits;
        return 1 + ((countedVisits - before) / 2);
    }

    /// <summary>Writes leftover rows in terms of the free variables, and returns the work.</summary>
    private long Rewrite(int first, int count, ulong[][] dense)
    {
        Array.Clear(lanesOf);
        for (int lane = 0; lane < count; lane++)
        {
            Array.Clear(dense[lane]);
            Add(order.LeftoverRows[first + lane], 1UL << lane);
        }

        CancelPivots(added: null);
        int columns = order.FreeVariables.Count;
        for (int column = 0; column <= columns; column++)
        {
            ulong lanes = lanesOf[column < columns ? order.FreeVariables[column] : variableCount];
            for (; lanes != 0; lanes &= lanes - 1)
            {
                Echelon.Flip(dense[BitOperations.TrailingZeroCount(lanes)], column);
            }
        }

        return variableCount + ((long)WorkPerPivot * order.Pivots.Count) + ((long)count * columns);
    }

    private List<ParityRow> WithPivotRows(List<int> leftover)
    {
        Array.Clear(lanesOf);
        leftover.ForEach(row => Add(row, 1));
        CancelPivots(added: leftover);
        return leftover.ConvertAll(row => rows[row]);
    }

    /// <summary>Backward, since a pivot's row brings in only earlier pivots.</summary>
    private void CancelPivots(List<int>? added)
    {
        for (int place = order.Pivots.Count - 1; place >= 0; place--)
        {
            (int row, int pivot) = order.Pivots[place];
            if (lanesOf[pivot] != 0)
            {
                Add(row, lanesOf[pivot]);
                added?.Add(row);
            }
        }
    }

    private void Add(int row, ulong lanes)
    {
        foreach (int variable in rows[row].Variables)
        {
            lanesOf[variable] ^= lanes;
        }

        lanesOf[variableCount] ^= rows[row].IsOdd ? lanes : 0;
    }
}
