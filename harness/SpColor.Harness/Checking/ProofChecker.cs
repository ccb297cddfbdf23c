using SpColor.Formats.Streams;

namespace SpColor.Harness.Checking;

/// <summary>Checks a DRAT proof, lemma by lemma, against an instance's CNF encoding.</summary>
internal static class ProofChecker
{
    /// <summary>Returns the number of lemmas, or throws a <see cref="WrongAnswerException"/>.</summary>
    public static long Check(Instance instance, Stream proof, string name, CancellationToken cancellation = default)
    {
        try
        {
            return Replay(instance, proof, name, cancellation);
        }
        catch (InvalidDataException damage)
        {
            throw new WrongAnswerException($"{name}: {damage.Message}");
        }
    }

    private static long Replay(Instance instance, Stream proof, string name, CancellationToken cancellation)
    {
        var clauses = new ClauseDatabase();
        Encode(instance, clauses);
        var raw = new LookaheadStream(proof);
        using DecompressingStream? unpacked = DecompressingStream.TryOpen(raw);
        var steps = new ProofReader(unpacked is null ? raw : new LookaheadStream(unpacked), name);
        long lemmas = 0;
        while (steps.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            if (steps.IsDeletion)
            {
                clauses.Delete(steps.Literals);
            }
            else if (clauses.Admits(steps.Literals))
            {
                clauses.Add(steps.Literals);
                lemmas++;
            }
            else
            {
                throw steps.Fault("the lemma does not follow from the clauses before it");
            }
        }

        return clauses.IsRefuted ? lemmas : throw steps.Fault("the proof ends before it reaches the empty clause");
    }

    public static void Encode(Instance instance, ClauseDatabase clauses)
    {
        for (int constraint = 0; constraint < instance.ConstraintCount; constraint++)
        {
            List<int> codes = [.. instance[constraint].ToArray().Select(literal => literal.Code)];
            clauses.Add(codes);
            if (instance.IsNotAllEqual(constraint))
            {
                clauses.Add(codes.ConvertAll(code => code ^ 1));
            }
        }
    }
}
