using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SpColor.Basics;
using SpColor.Problems;

namespace SpColor.LocalSearch.Planes;

/// <summary>
/// For each literal a <em>plane</em>: one bit for each side (see <see cref="Occurrences"/>), set if the side holds the
/// literal.
/// </summary>
internal sealed unsafe class SidePlanes
{
    private const int SidesPerVector = 256;

    private readonly Occurrences occurrences;

    // The literals' planes, and then the empty one.
    private readonly PinnedBuffer<Vector256<uint>> planes;

    public SidePlanes(Instance instance, Occurrences occurrences)
    {
        this.occurrences = occurrences;
        Instance = instance;
        Vectors = VectorsFor(instance);
        planes = new PinnedBuffer<Vector256<uint>>(((2L * instance.VariableCount) + 1) * Vectors);
        for (int code = 0; code < 2 * instance.VariableCount; code++)
        {
            var literal = new Literal(code);
            foreach (int side in occurrences.SidesWith(literal))
            {
                ((uint*)Of(literal))[side / 32] |= 1u << (side % 32);
            }
        }
    }

    public Instance Instance { get; }

    /// <summary>The length of a plane. It is even, so that a pass may take two vectors at a time.</summary>
    public int Vectors { get; }

    public Vector256<uint>* Empty => Of(Literal.Positive(Instance.VariableCount));

    public static int VectorsFor(Instance instance) => 2 * ((Occurrences.SidesOf(instance) / (2 * SidesPerVector)) + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<uint>* Of(Literal literal) => planes.At((nint)literal.Code * Vectors, Vectors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Literal> ConstraintOf(int side) => Instance[occurrences.ConstraintOf(side)];

    /// <summary>The bits of one vector that stand for no side.</summary>
    public Vector256<uint> Unused(int vector)
    {
        Vector256<uint> used = default;
        for (int code = 0; code < 2 * Instance.VariableCount; code++)
        {
            used |= Of(new Literal(code))[vector];
        }

        return ~used;
    }
}
