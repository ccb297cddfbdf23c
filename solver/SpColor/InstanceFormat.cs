namespace SpColor;

/// <summary>The formats that <see cref="InstanceReader"/> reads.</summary>
public enum InstanceFormat
{
    /// <summary>DIMACS in which every constraint is a hyperedge, under <c>p hcnf</c>.</summary>
    Hcnf,

    /// <summary>DIMACS clauses under <c>p cnf</c>; a line that starts with <c>n</c> is not-all-equal.</summary>
    Cnf,

    /// <summary>An hMETIS hypergraph.</summary>
    Hmetis,

    /// <summary>A PACE hypergraph under <c>p hs</c>, or a PACE graph under <c>p tw</c> and the like.</summary>
    Pace,

    /// <summary>A DIMACS graph, as text under <c>p edge</c> or <c>p col</c>, or in binary.</summary>
    Col,

    /// <summary>One hyperedge a line and no header.</summary>
    Edges,

    /// <summary>Two vertices a line and no header, as networkx and SNAP write. Further columns are skipped.</summary>
    Graph,

    /// <summary>A Gset or rudy graph. A positive weight is the price of equal colors, and a negative one that of different colors.</summary>
    Gset,

    /// <summary>A square MatrixMarket coordinate matrix, as a graph.</summary>
    Mtx,

    /// <summary>The Hypergraph Interchange Format, which is JSON.</summary>
    Hif,

    /// <summary>A METIS graph, with each vertex's neighbors on a line.</summary>
    Metis,

    /// <summary>One graph in nauty's graph6 or sparse6.</summary>
    Graph6,

    /// <summary>A square matrix of numbers as a graph, with or without a row and a column of names.</summary>
    Adjacency,

    /// <summary>A MatrixMarket coordinate matrix as a hypergraph: a vertex for each column, and an edge for each row.</summary>
    Rows,

    /// <summary>Weighted and hard clauses, in the MaxSAT Evaluation's formats before and since 2022.</summary>
    Wcnf,

    /// <summary>GraphML, with its hyperedges.</summary>
    GraphML,

    /// <summary>Gephi's GEXF.</summary>
    Gexf,

    /// <summary>The Graph Modelling Language.</summary>
    Gml,

    /// <summary>A Pajek network.</summary>
    Pajek,

    /// <summary>JSON with a list of nodes and a list of links, as networkx and D3 have it.</summary>
    NodeLink,

    /// <summary>A QUBO or an Ising model, as soft constraints. <see cref="Instance.ValueOf"/> turns their cost into its value.</summary>
    Qubo,
}
