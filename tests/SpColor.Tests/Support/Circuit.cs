namespace SpColor.Tests.Support;

/// <summary>Encodes gates as clauses. A wire is a DIMACS literal.</summary>
internal sealed class Circuit
{
    private readonly List<int[]> clauses = [];
    private int wires;

    public int[] Inputs(int count) => [.. Enumerable.Range(0, count).Select(_ => ++wires)];

    public int And(int a, int b)
    {
        int result = ++wires;
        clauses.AddRange([-result, a], [-result, b], [result, -a, -b]);
        return result;
    }

    public int Or(int a, int b) => -And(-a, -b);

    public int Xor(int a, int b)
    {
        int result = ++wires;
        clauses.AddRange([-result, a, b], [-result, -a, -b], [result, -a, b], [result, a, -b]);
        return result;
    }

    /// <summary>Numbers have their lowest bit first.</summary>
    public int[] Multiply(int[] a, int[] b)
    {
        int zero = And(a[0], -a[0]);
        int[] sum = [.. Enumerable.Repeat(zero, a.Length + b.Length)];
        for (int row = 0; row < b.Length; row++)
        {
            int carry = zero;
            for (int column = 0; column < a.Length; column++)
            {
                int term = And(a[column], b[row]);
                int before = sum[row + column];
                int half = Xor(before, term);
                sum[row + column] = Xor(half, carry);
                carry = Or(And(before, term), And(half, carry));
            }

            sum[row + a.Length] = carry;
        }

        return sum;
    }

    /// <summary>The circuit with these wires true.</summary>
    public Instance Require(params int[] outputs)
    {
        var builder = new InstanceBuilder(wires);
        clauses.ForEach(clause => builder.AddClause(clause));
        Array.ForEach(outputs, output => builder.AddClause(output));
        return builder.Build();
    }
}
