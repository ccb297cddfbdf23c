using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.Coloring.Encodings;

/// <summary>
/// The vertex and the color that each variable of a <see cref="DirectEncoding"/> stands for. Units aside, a choice is in
/// its vertex's clause and in no other, which is how it is known whatever its sign.
/// </summary>
internal sealed class Choices
{
    private const int None = -1;

    /// <summary>With two colors, simplification does better.</summary>
    private const int FewestColors = 3;

    private readonly Instance formula;
    private readonly List<int> vertexClauses = [];
    private readonly bool[] isVertexClause;
    private readonly int[] vertices;
    private readonly int[] colors;
    private Literal[] byVertexAndColor = [];

    private Choices(Instance formula, int colorCount)
    {
        (this.formula, ColorCount) = (formula, colorCount);
        isVertexClause = new bool[formula.ConstraintCount];
        vertices = new int[formula.VariableCount];
        colors = new int[formula.VariableCount];
        Array.Fill(vertices, None);
        Array.Fill(colors, None);
    }

    public int ColorCount { get; }

    public int VertexCount => vertexClauses.Count;

    public Literal this[int vertex, int color] => byVertexAndColor[(vertex * ColorCount) + color];

    /// <summary>
    /// Null unless each further clause is a unit, is against two colors for one vertex, or is against one color for
    /// several vertices.
    /// </summary>
    public static Choices? Find(Instance formula, CancellationToken cancellation)
    {
        if (formula.EdgeCount > 0 || CountLiterals(formula, cancellation) is not { } counts)
        {
            return null;
        }

        List<int> candidates =
        [
            .. Enumerable
                .Range(0, formula.ConstraintCount)
                .Where(clause => HasOnlyRareLiterals(formula[clause], counts)),
        ];
        if (candidates.Count == 0)
        {
            return null;
        }

        // The clauses of an edge that touches no other are candidates too, but those are few.
        int colorCount = candidates.CountBy(clause => formula[clause].Length).MaxBy(size => size.Value).Key;
        var choices = new Choices(formula, colorCount);
        candidates.ForEach(choices.TryAddVertex);
        return choices.JoinAlikeColors(cancellation) is { } parents && choices.NameColors(parents) ? choices : null;
    }

    /// <summary>−1 for a variable that is only in units.</summary>
    public int VertexOf(Literal literal) => vertices[literal.Variable];

    public int ColorOf(Literal literal) => colors[literal.Variable];

    public bool IsAgainstAnEdge(int clause) =>
        !isVertexClause[clause]
        && formula[clause] is [Literal first, Literal second, ..] literals
        && (literals.Length > 2 || VertexOf(first) != VertexOf(second));

    /// <summary>Up to 2, and outside units. Null as soon as some variable has 2 with each sign.</summary>
    private static byte[]? CountLiterals(Instance formula, CancellationToken cancellation)
    {
        var counts = new byte[2 * formula.VariableCount];
        for (int clause = 0; clause < formula.ConstraintCount; clause++)
        {
            cancellation.Poll(clause);
            foreach (Literal literal in formula[clause].Length > 1 ? formula[clause] : [])
            {
                counts[literal.Code] = (byte)Math.Min(2, counts[literal.Code] + 1);
                if (counts[literal.Code] == 2 && counts[(~literal).Code] == 2)
                {
                    return null;
                }
            }
        }

        return counts;
    }

    private static bool HasOnlyRareLiterals(ReadOnlySpan<Literal> clause, byte[] counts)
    {
        bool areRare = clause.Length >= FewestColors;
        foreach (Literal literal in clause)
        {
            areRare &= counts[literal.Code] == 1;
        }

        return areRare;
    }

    private void TryAddVertex(int clause)
    {
        bool isNew = formula[clause].Length == ColorCount;
        foreach (Literal literal in formula[clause])
        {
            isNew &= VertexOf(literal) == None;
        }

        if (!isNew)
        {
            return;
        }

        foreach (Literal literal in formula[clause])
        {
            vertices[literal.Variable] = VertexCount;
        }

        isVertexClause[clause] = true;
        vertexClauses.Add(clause);
    }

    /// <summary>Union-find over the variables that share the clause of an edge. Null if some clause fits no pattern.</summary>
    private int[]? JoinAlikeColors(CancellationToken cancellation)
    {
        int[] parents = [.. Enumerable.Range(0, formula.VariableCount)];
        var lastSeenIn = new int[VertexCount];
        for (int clause = 0; clause < formula.ConstraintCount; clause++)
        {
            cancellation.Poll(clause);
            ReadOnlySpan<Literal> literals = formula[clause];
            if (isVertexClause[clause] || literals.Length == 1)
            {
                continue;
            }

            if (literals.IsEmpty || (literals.Length == 2 && literals[0] == literals[1]))
            {
                return null;
            }

            bool isEdge = IsAgainstAnEdge(clause);
            foreach (Literal literal in literals)
            {
                int vertex = VertexOf(literal);
                if (vertex == None || (isEdge && lastSeenIn[vertex] == clause + 1))
                {
                    return null;
                }

                lastSeenIn[vertex] = clause + 1;
                if (isEdge)
                {
                    Components.Unite(literal.Variable, literals[0].Variable, parents);
                }
            }
        }

        return parents;
    }

    /// <summary>The first vertex of each component names the colors. Returns whether each vertex has each color once.</summary>
    private bool NameColors(int[] parents)
    {
        byVertexAndColor = new Literal[VertexCount * ColorCount];
        var isNamed = new bool[ColorCount];
        foreach ((int vertex, int clause) in vertexClauses.Index())
        {
            Array.Clear(isNamed);
            for (int place = 0; place < ColorCount; place++)
            {
                Literal choice = formula[clause][place];
                int root = Components.RootOf(choice.Variable, parents);
                colors[root] = colors[root] == None ? place : colors[root];
                colors[choice.Variable] = colors[root];
                isNamed[colors[root]] = true;
                byVertexAndColor[(vertex * ColorCount) + colors[root]] = choice;
            }

            if (isNamed.Contains(false))
            {
                return false;
            }
        }

        return true;
    }
}
