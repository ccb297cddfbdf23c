using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace SpColor.Surveys.Kernels;

/// <summary>
/// Moves <see cref="Products"/> between vector lanes and the variables' 16-byte records (A, B, C, spare).
/// A <em>slot</em> is a record's offset in units of 8 bytes, the largest scale of an x86 address.
/// All of the sweep that depends on the instruction set is here.
/// </summary>
/// <remarks>
/// The instruction-set tests and addresses are spelled out in place. Behind helpers, they use up the
/// compiler's inlining budget, and the sweep ends up making calls.
/// Vectors of 512 bits would gain less than a tenth, since the time goes to loading and storing single records.
/// </remarks>
internal static unsafe class Lanes
{
    public const int FloatsPerRecord = 4;

    public static int Count => Vector<float>.Count;

    public static string Description =>
        Count switch
        {
            _ when !Vector.IsHardwareAccelerated => "scalar",
            8 when Avx2.IsSupported => "256-bit AVX2",
            4 when Sse.IsSupported => "128-bit SSE",
            4 when AdvSimd.IsSupported => "128-bit NEON",
            _ => $"{32 * Count}-bit generic",
        };

    public static uint SlotOf(int variable) => 2 * (uint)variable;

    public static int VariableAt(uint slot) => (int)(slot / 2);

    /// <summary>All ones in each lane whose bit is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> MaskOf(int bits)
    {
        Vector<int> laneBits = Vector.Create<int>([
            1,
            2,
            4,
            8,
            16,
            32,
            64,
            128,
            256,
            512,
            1024,
            2048,
            4096,
            8192,
            16384,
            32768,
        ]);
        return Vector.Equals(new Vector<int>(bits) & laneBits, laneBits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(ulong* records, uint* slots)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(records + slots[0]);
            Sse.Prefetch0(records + slots[1]);
            Sse.Prefetch0(records + slots[2]);
            Sse.Prefetch0(records + slots[3]);
            if (Avx2.IsSupported && Vector<float>.Count == 8)
            {
                Sse.Prefetch0(records + slots[4]);
                Sse.Prefetch0(records + slots[5]);
                Sse.Prefetch0(records + slots[6]);
                Sse.Prefetch0(records + slots[7]);
            }
        }
    }

    /// <summary>Two cache lines, which will not be needed again soon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchOnce(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.PrefetchNonTemporal(address);
            Sse.PrefetchNonTemporal((byte*)address + 64);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Products Gather(ulong* records, uint* slots)
    {
        if (Avx2.IsSupported && Vector<float>.Count == 8)
        {
            Vector256<float> r0 = LoadPair(records, slots[0], slots[4]),
                r1 = LoadPair(records, slots[1], slots[5]);
            Vector256<float> r2 = LoadPair(records, slots[2], slots[6]),
                r3 = LoadPair(records, slots[3], slots[7]);
            Vector256<float> ab01 = Avx.UnpackLow(r0, r1),
                ab23 = Avx.UnpackLow(r2, r3);
            return new Products(
                Avx.Shuffle(ab01, ab23, 0x44).AsVector(),
                Avx.Shuffle(ab01, ab23, 0xEE).AsVector(),
                Avx.Shuffle(Avx.UnpackHigh(r0, r1), Avx.UnpackHigh(r2, r3), 0x44).AsVector()
            );
        }

        if (Sse.IsSupported && Vector<float>.Count == 4)
        {
            Vector128<float> r0 = Load(records, slots[0]),
                r1 = Load(records, slots[1]);
            Vector128<float> r2 = Load(records, slots[2]),
                r3 = Load(records, slots[3]);
            Vector128<float> ab01 = Sse.UnpackLow(r0, r1),
                ab23 = Sse.UnpackLow(r2, r3);
            return new Products(
                Sse.Shuffle(ab01, ab23, 0x44).AsVector(),
                Sse.Shuffle(ab01, ab23, 0xEE).AsVector(),
                Sse.Shuffle(Sse.UnpackHigh(r0, r1), Sse.UnpackHigh(r2, r3), 0x44).AsVector()
            );
        }

        return GatherByLane(records, slots);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(ulong* records, uint* slots, Products products)
    {
        if (Avx2.IsSupported && Vector<float>.Count == 8)
        {
            Vector256<float> a = products.A.AsVector256(),
                b = products.B.AsVector256(),
                c = products.C.AsVector256();
            Vector256<float> ab01 = Avx.UnpackLow(a, b),
                ab23 = Avx.UnpackHigh(a, b);
            StorePair(records, slots[0], slots[4], Avx.Shuffle(ab01, c, 0x04));
            StorePair(records, slots[1], slots[5], Avx.Shuffle(ab01, c, 0x5E));
            StorePair(records, slots[2], slots[6], Avx.Shuffle(ab23, c, 0xA4));
            StorePair(records, slots[3], slots[7], Avx.Shuffle(ab23, c, 0xFE));
        }
        else if (Sse.IsSupported && Vector<float>.Count == 4)
        {
            Vector128<float> a = products.A.AsVector128(),
                b = products.B.AsVector128(),
                c = products.C.AsVector128();
            Vector128<float> ab01 = Sse.UnpackLow(a, b),
                ab23 = Sse.UnpackHigh(a, b);
            Sse.Shuffle(ab01, c, 0x04).Store((float*)(records + slots[0]));
            Sse.Shuffle(ab01, c, 0x5E).Store((float*)(records + slots[1]));
            Sse.Shuffle(ab23, c, 0xA4).Store((float*)(records + slots[2]));
            Sse.Shuffle(ab23, c, 0xFE).Store((float*)(records + slots[3]));
        }
        else
        {
            for (int lane = 0; lane < Count; lane++)
            {
                Vector128
                    .Create(products.A[lane], products.B[lane], products.C[lane], 0)
                    .Store((float*)(records + slots[lane]));
            }
        }
    }

    private static Products GatherByLane(ulong* records, uint* slots)
    {
        Vector<float> a = default,
            b = default,
            c = default;
        for (int lane = 0; lane < Count; lane++)
        {
            Vector128<float> record = Load(records, slots[lane]);
            a = a.WithElement(lane, record[0]);
            b = b.WithElement(lane, record[1]);
            c = c.WithElement(lane, record[2]);
        }

        return new Products(a, b, c);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Load(ulong* records, uint slot) => *(Vector128<float>*)(records + slot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> LoadPair(ulong* records, uint low, uint high) =>
        Avx.InsertVector128(
            Sse.LoadVector128((float*)(records + low)).ToVector256Unsafe(),
            Sse.LoadVector128((float*)(records + high)),
            1
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePair(ulong* records, uint low, uint high, Vector256<float> pair)
    {
        Sse.Store((float*)(records + low), pair.GetLower());
        Sse.Store((float*)(records + high), Avx.ExtractVector128(pair, 1));
    }
}
