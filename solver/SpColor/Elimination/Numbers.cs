using System.Runtime.CompilerServices;

namespace SpColor.Elimination;

/// <summary>Booleans and colors as numbers. The compiler keeps only the branch for the type.</summary>
internal static class Numbers
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int From<TValue>(TValue value) =>
        typeof(TValue) == typeof(bool) ? Unsafe.BitCast<TValue, byte>(value) : Unsafe.BitCast<TValue, int>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TValue To<TValue>(int number) =>
        typeof(TValue) == typeof(bool)
            ? Unsafe.BitCast<byte, TValue>((byte)number)
            : Unsafe.BitCast<int, TValue>(number);
}
