using System.Reflection.Emit;

namespace Grid.Formulas;

/// <summary>
/// Emits the integer arithmetic of a <see cref="LoopCode"/>, whose arguments 1, 2 and 3 are the frame, k and the end.
/// </summary>
internal static class AddressCode
{
    public static void PushInteger(this ILGenerator il, int value)
    {
        il.Emit(OpCodes.Ldc_I4, value);
        il.Emit(OpCodes.Conv_I);
    }

    public static void AddInteger(this ILGenerator il, int value)
    {
        il.PushInteger(value);
        il.Emit(OpCodes.Add);
    }

    /// <summary>Advances an address by a number of doubles, both on the stack.</summary>
    public static void AddAsDoubles(this ILGenerator il)
    {
        il.PushInteger(sizeof(double));
        il.Emit(OpCodes.Mul);
        il.Emit(OpCodes.Add);
    }

    /// <summary>stride k + shift.</summary>
    public static void PushPosition(this ILGenerator il, int stride, int shift)
    {
        il.Emit(OpCodes.Ldarg_2);
        il.PushInteger(stride);
        il.Emit(OpCodes.Mul);
        il.AddInteger(shift);
    }

    public static void PushSlotAddress(this ILGenerator il, int slot)
    {
        il.Emit(OpCodes.Ldarg_1);
        il.AddInteger(slot * sizeof(double));
    }

    public static void PushLaneAddress(this ILGenerator il, Accumulation sum, int offset)
    {
        il.PushSlotAddress(sum.Lanes);
        il.PushPosition(sum.Stride, offset);
        il.PushInteger(Lanes.Count - 1);
        il.Emit(OpCodes.And);
        il.AddAsDoubles();
    }

    /// <summary>Compares k with the end.</summary>
    public static void BranchOnIndex(this ILGenerator il, OpCode comparison, Label target)
    {
        il.Emit(OpCodes.Ldarg_2);
        il.Emit(OpCodes.Ldarg_3);
        il.Emit(comparison, target);
    }
}
