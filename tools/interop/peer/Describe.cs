using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;

/// <summary>Spells out a value by reflection, so that comparing two does not rely on the serializer under test.</summary>
class Describe
{
    readonly List<object> seen = new List<object>();
    readonly bool objectIdentity, listIdentity;

    Describe(string preserved)
    {
        objectIdentity = preserved == "objects" || preserved == "all";
        listIdentity = preserved == "all";
    }

    /// <summary>Sharing shows only for the sorts of value whose references the wire preserves.</summary>
    public static string Value(object value, string preserved = null) => new Describe(preserved).Of(value);

    string Of(object value)
    {
        if (value == null) return "null";
        if (value is string) return "'" + value + "'";
        if (value is double) return ((double)value).ToString("R", CultureInfo.InvariantCulture);
        if (value is DateTime || value is DateTimeOffset) return ((IFormattable)value).ToString("o", null);
        var type = value.GetType();
        if (type.IsValueType && !type.IsGenericType) return Convert.ToString(value, CultureInfo.InvariantCulture);
        if (value is IEnumerable ? listIdentity : objectIdentity)
        {
            var index = seen.FindIndex(other => ReferenceEquals(other, value));
            if (index >= 0) return "#" + index;
            seen.Add(value);
        }
        var parts = value is IEnumerable ? ((IEnumerable)value).Cast<object>().Select(Of)
            : type.IsValueType ? type.GetProperties().Select(property => Of(property.GetValue(value)))
            : type.GetFields().Select(field => field.Name + "=" + Of(field.GetValue(value)));
        return type.Name + "(" + string.Join(", ", parts.ToList()) + ")";
    }
}
