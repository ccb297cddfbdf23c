using SpColor.Formats;
using SpColor.Formats.Streams;
using SpColor.Problems;

namespace SpColor.Harness.Checking;

/// <summary>Checks a text DRAT proof, lemma by lemma, against an instance's CNF encoding.</summary>
internal static class ProofChecker
{
    /// <summary>Returns the number of lemmas, or throws a <see cref="WrongAnswerException"/>.</summary>
    public static long Check(Instance instance, Stream proof, string name)
    {
        var clauses = new ClauseDatabase();
        Encode(instance, clauses);
        var tokens = new Tokenizer(TextDecoding.AsciiCompatible(new LookaheadStream(proof)), CancellationToken.None);
        var literals = new List<int>();
        bool isDeletion = false;
        long lemmas = 0;
        WrongAnswerException Fault(string cause) => new($"{name}:{tokens.Line}: {cause}");

        while (tokens.Next() != Token.EndOfFile)
        {
            if (tokens.Current == Token.Number && tokens.Number != 0)
            {
                literals.Add(
                    Math.Abs(tokens.Number) <= Instance.MaxVariables
                        ? Literal.FromDimacs((int)tokens.Number).Code
                        : throw Fault($"{tokens.Text} is over the limit of variables")
                );
            }
            else if (tokens.Current == Token.Number)
            {
                if (isDeletion)
                {
                    clauses.Delete(literals);
                }
                else if (!clauses.Admits(literals))
                {
                    throw Fault("the lemma does not follow from the clauses before it");
                }
                else
                {
                    clauses.Add(literals);
                    lemmas++;
                }

                isDeletion = false;
                literals.Clear();
            }
            else if (tokens.IsWord("c"))
            {
                tokens.SkipLine();
            }
            else if (tokens.Current == Token.Word)
            {
                isDeletion =
                    tokens.IsWord("d") && literals.Count == 0
                        ? true
                        : throw Fault($"expected a literal, found '{tokens.Text}'; the proof must be text, not binary");
            }
        }

        return clauses.IsRefuted ? lemmas : throw Fault("the proof ends before it reaches the empty clause");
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
