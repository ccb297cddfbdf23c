namespace SpColor;

/// <summary>The text formats that <see cref="InstanceReader"/> reads.</summary>
public enum InstanceFormat
{
    /// <summary>DIMACS in which every constraint is a hyperedge, under <c>p hcnf</c>.</summary>
    Hcnf,

    /// <summary>DIMACS clauses under <c>p cnf</c>; a line that starts with <c>n</c> is not-all-equal.</summary>
    Cnf,

    /// <summary>An hMETIS hypergraph. Weights are skipped.</summary>
    Hmetis,

    /// <summary>A PACE hitting-set hypergraph, under <c>p hs</c>.</summary>
    Pace,

    /// <summary>A DIMACS graph, under <c>p edge</c> or <c>p col</c>, to be colored with two colors.</summary>
    Col,

    /// <summary>One hyperedge a line and no header. Never told from the content.</summary>
    Edges,
}
