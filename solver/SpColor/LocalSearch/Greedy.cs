using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch;

internal static class Greedy
{
    /// <summary>
    /// One pass that never undoes a choice: variables by falling degree each take the value that their
    /// shortest open constraints need most, and units are propagated.
    /// </summary>
    public static bool[] Color(Instance instance, Occurrences occurrences, ref Rng rng, CancellationToken cancellation)
    {
        var assignment = new PartialAssignment(instance, occurrences);
        assignment.Propagate(cancellation);
        foreach (int variable in occurrences.VariablesByFallingDegree())
        {
            cancellation.Poll(variable);
            if (!assignment.IsAssigned(variable))
            {
                Literal positive = Literal.Positive(variable);
                double lead = assignment.Urgency(positive) - assignment.Urgency(~positive);
                assignment.Assign(Literal.Of(variable, lead == 0 ? rng.NextBool() : lead > 0));
                assignment.Propagate(cancellation);
            }
        }

        return Array.ConvertAll(assignment.Values.ToArray(), value => value == true);
    }
}
