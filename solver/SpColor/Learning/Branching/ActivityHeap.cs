using SpColor.Learning.Clauses;

namespace SpColor.Learning.Branching;

/// <summary>
/// Exponential VSIDS: decides the variable with the most recent conflicts in all. It changes its mind slowly.
/// </summary>
internal sealed class ActivityHeap : IBranching
{
    private const double Decay = 0.95;
    private const double Rescaling = 1e150;
    private const int Absent = -1;

    private readonly Formula formula;
    private readonly double[] scores;
    private readonly int[] heap;
    private readonly int[] places;
    private int size;
    private double increment = 1;

    /// <param name="formula">Whose variables it orders.</param>
    /// <param name="order">All variables, with the first to decide last.</param>
    public ActivityHeap(Formula formula, ReadOnlySpan<int> order)
    {
        this.formula = formula;
        scores = new double[formula.Variables];
        heap = new int[formula.Variables];
        places = new int[formula.Variables];
        Array.Fill(places, Absent);
        for (int rank = 0; rank < order.Length; rank++)
        {
            scores[order[rank]] = (double)rank / order.Length;
        }
    }

    public int Next()
    {
        while (size > 0 && !formula.IsActive(heap[0]))
        {
            places[heap[0]] = Absent;
            size--;
            if (size > 0)
            {
                SiftDown(heap[size]);
            }

            formula.Ticks += 3;
        }

        return size > 0 ? heap[0] : -1;
    }

    public bool Prefers(int variable, int other) => scores[variable] > scores[other];

    public void Bump(Span<int> variables)
    {
        foreach (int variable in variables)
        {
            scores[variable] += increment;
            if (places[variable] != Absent)
            {
                SiftUp(variable, places[variable]);
            }
        }

        increment /= Decay;
        if (increment > Rescaling)
        {
            increment /= Rescaling;
            foreach (ref double score in scores.AsSpan())
            {
                score /= Rescaling;
            }
        }
    }

    public void Restore(ReadOnlySpan<int> literals)
    {
        foreach (int literal in literals)
        {
            Insert(literal >> 1);
        }
    }

    public void Resume()
    {
        for (int variable = 0; variable < places.Length; variable++)
        {
            if (formula.IsActive(variable))
            {
                Insert(variable);
            }
        }
    }

    private void Insert(int variable)
    {
        if (places[variable] == Absent)
        {
            SiftUp(variable, size++);
        }
    }

    private void SiftUp(int variable, int place)
    {
        double score = scores[variable];
        while (place > 0 && scores[heap[(place - 1) / 2]] < score)
        {
            int parent = (place - 1) / 2;
            Put(heap[parent], place);
            place = parent;
        }

        Put(variable, place);
    }

    /// <summary>Puts the variable into the hole at the top.</summary>
    private void SiftDown(int variable)
    {
        double score = scores[variable];
        int place = 0;
        for (int child = 1; child < size; child = (2 * place) + 1)
        {
            child += child + 1 < size && scores[heap[child + 1]] > scores[heap[child]] ? 1 : 0;
            if (scores[heap[child]] <= score)
            {
                break;
            }

            Put(heap[child], place);
            place = child;
        }

        Put(variable, place);
    }

    private void Put(int variable, int place)
    {
        heap[place] = variable;
        places[variable] = place;
    }
}
