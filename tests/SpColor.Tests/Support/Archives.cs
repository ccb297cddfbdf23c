namespace SpColor.Tests.Support;

/// <summary>Output of the standard compressors, in Base64.</summary>
internal static class Archives
{
    // The first member is "p hcnf 4 2\n1 2 3 0\n", and the second "2 3 4 0\n".
    private static readonly Dictionary<string, (string First, string Second)> Members = new()
    {
        ["gzip"] = ("H4sIAAAAAAAAAytQyEjOS1MwUTDiMlQwUjBWMOACANhUopETAAAA", "H4sIAAAAAAAAAzNSMFYwUTDgAgAJHs9WCAAAAA=="),
        ["xz"] = (
            "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAScCBoY25mIDQgMgoxIDIgMyAwCgAAXzY6ZGRgaxEAASsTnAlI0h+2830BAAAAAARZWg==",
            "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAHMiAzIDQgMAoAIhHnykvYCTcAASAIuxnZux+2830BAAAAAARZWg=="
        ),
        ["bzip2"] = (
            "QlpoOTFBWSZTWfoRiHkAAAlZgAAQQAB8AAlBQAAgACIDRPRqEDQNAVeYCiYZuUofF3JFOFCQ+hGIeQ==",
            "QlpoOTFBWSZTWa5PY2oAAALYAAAQQABcACAAIhhoMAZQF2F3JFOFCQrk9jag"
        ),
        ["zstd"] = ("KLUv/QRYmQAAcCBoY25mIDQgMgoxIDIgMyAwCpJKekU=", "KLUv/QRYQQAAMiAzIDQgMAokM+8Z"),
    };

    public static IEnumerable<string> Codecs => Members.Keys;

    // Each of these holds both parts as one member.
    public static byte[] Lzma =>
        Convert.FromBase64String("XQAABAD//////////wA4CAkGdDfOhaKLqQmnxJ50aUj+4XDcxGHLhJbv//khHAA=");

    public static byte[] ZstdWithLongWindow =>
        Convert.FromBase64String("KLUv/QSg2QAAcCBoY25mIDQgMgoxIDIgMyAwCjIgMyA0IDAK2Rb6Zw==");

    public static byte[] XzWithDeltaFilter =>
        Convert.FromBase64String(
            "/Td6WFoAAATm1rRGAgEDAQAhARZ5IMTuAQAacLBI+wv4uhTsEtgn7xLuE+0Q2ijuE+0U7BDaAAAA9T6kKvQFnAABMxv3GYheH7bzfQEAAAAABFla"
        );

    public static byte[] Lz4 =>
        Convert.FromBase64String("BCJNGGRApxsAAIBwIGhjbmYgNCAyCjEgMiAzIDAKMiAzIDQgMAoAAAAAAAIvfQ==");

    public static byte[] FirstMember(string codec) => Convert.FromBase64String(Members[codec].First);

    public static byte[] BothMembers(string codec) =>
        [.. FirstMember(codec), .. Convert.FromBase64String(Members[codec].Second)];
}
