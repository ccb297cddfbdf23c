using SpColor.Formats.Writers;
using SpColor.Problems;

namespace SpColor.Coloring.Exact;

/// <summary>Proves in DRAT, in about 6·Q³ lines, that a clique of Q + 1 vertices has no coloring with Q colors.</summary>
/// <remarks>
/// The vertices are pigeons and the colors holes. As in Cook's proof, each level drops the last pigeon and the last hole:
/// whoever sat in that hole moves to one of that pigeon's. That no two share a hole is said by a <em>ladder</em> of
/// variables, "some pigeon up to this one is in the hole", which keeps a level quadratic. Each clause starts with the new
/// literal on which it has the RAT property.
/// </remarks>
internal sealed class PigeonholeProof(ProofWriter writer, Func<Literal> fresh, CancellationToken cancellation)
{
    // The clauses of the level that is being built. They are deleted once the next is whole, to keep checking quick.
    private List<Literal[]> lemmas = [];

    /// <summary>The variables that it defines, at most.</summary>
    public static double VariablesFor(int holes) => (2 * Math.Pow(holes + 1, 3) / 3) + Math.Pow(holes + 1, 2);

    /// <summary>About the size of the text.</summary>
    public static double BytesFor(int holes, double firstVariable)
    {
        // For each pigeon and hole of a level: nine clauses of 23 literals together, each added and deleted.
        const double LiteralsPerVariable = 23;
        const double OtherBytesPerVariable = 27;
        double variables = VariablesFor(holes);
        double bytesPerLiteral = Math.Log10(firstVariable + variables) + 2;
        return variables * ((LiteralsPerVariable * bytesPerLiteral) + OtherBytesPerVariable);
    }

    /// <summary>Afterwards unit propagation alone ends in a conflict.</summary>
    /// <param name="sits">For each pigeon, a literal for each hole. Each sits somewhere, and no two sit together.</param>
    public void Refute(Literal[][] sits)
    {
        var level = new Level(sits, LadderFor(sits));
        while (level.Holes > 1)
        {
            List<Literal[]> earlier = lemmas;
            lemmas = [];
            level = Shrink(level);
            if (level.Holes > 1)
            {
                earlier.ForEach(lemma => writer.Delete(lemma, ConstraintKind.Clause));
            }
        }
    }

    private void Add(params Literal[] lemma)
    {
        writer.Add(lemma);
        lemmas.Add(lemma);
    }

    private Literal[][] FreshTable(int pigeons, int holes) =>
        [.. Enumerable.Range(0, pigeons).Select(_ => Enumerable.Range(0, holes).Select(_ => fresh()).ToArray())];

    /// <summary>The last pigeon needs no rung, since none comes after it.</summary>
    private Literal[][] LadderFor(Literal[][] sits)
    {
        int holes = sits[0].Length;
        Literal[][] rungs = FreshTable(holes, holes);
        for (int pigeon = 0; pigeon < holes; pigeon++)
        {
            for (int hole = 0; hole < holes; hole++)
            {
                Literal rung = rungs[pigeon][hole];
                Add(pigeon == 0 ? [~rung, sits[0][hole]] : [~rung, sits[pigeon][hole], rungs[pigeon - 1][hole]]);
                Climb(sits, rungs, pigeon, hole);
                Add(~sits[pigeon + 1][hole], ~rung);
            }
        }

        return rungs;
    }

    private void Climb(Literal[][] sits, Literal[][] rungs, int pigeon, int hole)
    {
        Add(rungs[pigeon][hole], ~sits[pigeon][hole]);
        if (pigeon > 0)
        {
            Add(rungs[pigeon][hole], ~rungs[pigeon - 1][hole]);
        }
    }

    private Level Shrink(Level old)
    {
        int last = old.Holes - 1;
        var next = new Level(FreshTable(old.Holes, last), FreshTable(last, last));
        for (int pigeon = 0; pigeon < old.Holes; pigeon++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int hole = 0; hole < last; hole++)
            {
                Literal isVacated = old.Sits[old.Holes][hole];
                Literal sits = next.Sits[pigeon][hole];
                Bound(sits, isVacated, old.Sits[pigeon][last], old.Sits[pigeon][hole]);
                if (pigeon > 0)
                {
                    Add(~sits, ~next.Rungs[pigeon - 1][hole]);
                }

                Add(sits, ~old.Sits[pigeon][hole]);
                Add(sits, ~isVacated, ~old.Sits[pigeon][last]);
                if (pigeon < last)
                {
                    Bound(next.Rungs[pigeon][hole], isVacated, old.Rungs[pigeon][last], old.Rungs[pigeon][hole]);
                    Climb(next.Sits, next.Rungs, pigeon, hole);
                }
            }

            Add(next.Sits[pigeon]);
        }

        return next;
    }

    /// <summary>The new literal implies "if, then, else".</summary>
    private void Bound(Literal defined, Literal condition, Literal then, Literal otherwise)
    {
        Add(~defined, ~condition, then);
        Add(~defined, condition, otherwise);
    }

    /// <summary>It has one pigeon more than holes.</summary>
    private sealed record Level(Literal[][] Sits, Literal[][] Rungs)
    {
        public int Holes => Sits.Length - 1;
    }
}
