using SpColor.Coloring;
using SpColor.Problems;

namespace SpColor.Followups;

/// <summary>Some constraints of an instance, without weights, over variables that are numbered anew.</summary>
/// <param name="Instance">Those constraints, in the order given.</param>
/// <param name="Variables">The old number of each variable.</param>
internal sealed record Excerpt(Instance Instance, int[] Variables)
{
    /// <param name="whole">Where they come from.</param>
    /// <param name="constraints">Their numbers there.</param>
    /// <param name="first">Variables that get the first numbers, whether or not they occur.</param>
    public static Excerpt Of(Instance whole, IEnumerable<int> constraints, IEnumerable<int> first)
    {
        var numbers = new OrderedDictionary<int, int>();
        int NumberOf(int variable) => numbers.TryAdd(variable, numbers.Count) ? numbers.Count - 1 : numbers[variable];
        foreach (int variable in first)
        {
            NumberOf(variable);
        }

        var builder = new InstanceBuilder(0);
        foreach (int constraint in constraints)
        {
            foreach (Literal literal in whole[constraint])
            {
                builder.Append(Literal.Positive(NumberOf(literal.Variable)) ^ literal.IsNegative);
            }

            builder.Close(whole.KindOf(constraint));
        }

        builder.VariableCount = numbers.Count;
        return new Excerpt(builder.Build(), [.. numbers.Keys]);
    }

    /// <summary>The lists of its variables as the options take them, or null if none has one.</summary>
    public Dictionary<int, IReadOnlyList<int>>? AllowedBy(ColorLists? lists, Predicate<int>? counts = null)
    {
        Dictionary<int, IReadOnlyList<int>> allowed = [];
        foreach ((int place, int variable) in Variables.Index())
        {
            if (lists?[variable] is { } list && counts?.Invoke(variable) != false)
            {
                allowed[place + 1] = Array.ConvertAll(list, color => color + 1);
            }
        }

        return allowed.Count > 0 ? allowed : null;
    }
}
