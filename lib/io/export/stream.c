#include "io/export/stream.h"

#include "io/encoding.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { REPLACEMENT = 0xFFFD, CONTROL_PICTURES = 0x2400, NUMBER_SIZE = 400 };

static void flush(sfi_stream *stream) {
    if (!stream->failed && stream->used > 0 &&
        stream->write(stream->user, stream->buffer, (int64_t)stream->used) != 0)
        stream->failed = true;
    stream->used = 0;
}

/* The callback sees whole characters. */
static void put_bytes(sfi_stream *stream, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (stream->used + 4 > sizeof stream->buffer && ((unsigned char)bytes[i] & 0xC0U) != 0x80U)
            flush(stream);
        stream->buffer[stream->used++] = bytes[i];
    }
}

void sfi_put(sfi_stream *stream, const char *text) { put_bytes(stream, text, strlen(text)); }

/* Beside controls, those that XML forbids, and those that would turn the text after them round. */
static uint32_t visible(uint32_t character) {
    if (character < ' ')
        return CONTROL_PICTURES + character;
    const bool is_unfit = (character >= 0x7F && character <= 0x9F) ||
                          (character >= 0x2028 && character <= 0x202E) ||
                          (character >= 0x2066 && character <= 0x2069) || (character | 1U) == 0xFFFF;
    return is_unfit ? REPLACEMENT : character;
}

static const char *stand_in(sfi_escape escape, uint32_t character) {
    if (escape == SFI_ESCAPE_PLAIN || escape == SFI_ESCAPE_QUOTED)
        return escape == SFI_ESCAPE_QUOTED && character == '"' ? "\"\"" : NULL;
    switch (character) {
    case '&': return "&amp;";
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '"': return "&quot;";
    case '\'': return "&#39;";
    case '\n': return escape == SFI_ESCAPE_LINES ? "\n" : NULL;
    case '\t': return escape == SFI_ESCAPE_LINES ? "\t" : NULL;
    case '\r': return escape == SFI_ESCAPE_LINES ? "" : NULL;
    default: return NULL;
    }
}

static void put_escaped(sfi_stream *stream, const char *text, int32_t most) {
    const char *end = text + strlen(text);
    for (int32_t count = 0; text < end && count != most; count += most >= 0) {
        uint32_t character = 0;
        const size_t size = sfi_decode_utf8(text, (size_t)(end - text), &character);
        const char *other = size > 0 ? stand_in(stream->escape, character) : NULL;
        char bytes[4] = "";
        if (other)
            sfi_put(stream, other);
        else
            put_bytes(stream, bytes, sfi_encode_utf8(size > 0 ? visible(character) : REPLACEMENT, bytes));
        text += size > 0 ? size : 1;
    }
    sfi_put(stream, text < end ? "..." : "");
}

static void put_readable(sfi_stream *stream, int32_t digits, double number) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    sfi_put(stream, number < 0 ? "−" : "");
    if (!isfinite(number)) {
        sfi_put(stream, isnan(number) ? "–" : "∞");
        return;
    }
    char text[NUMBER_SIZE] = "";
    sfi_format(stream->context, text, sizeof text, "%.*e", digits - 1, fabs(number));
    const char *power = strchr(text, 'e');
    const long exponent = strtol(power + 1, NULL, 10);
    if (exponent >= -3 && exponent < (digits > 7 ? digits : 7)) {
        sfi_read_number(stream->context, text, &number);
        sfi_format(stream->context, text, sizeof text, "%.15g", number);
        sfi_put(stream, text);
        return;
    }
    size_t length = (size_t)(power - text);
    while (length > 1 && (text[length - 1] == '0' || text[length - 1] == '.'))
        length--;
    put_bytes(stream, text, length);
    sfi_put(stream, exponent < 0 ? "×10⁻" : "×10");
    for (const char *digit = power + 2 + (power[2] == '0'); *digit; digit++)
        sfi_put(stream, raised[*digit - '0']);
}

/* Returns what follows the conversion that starts after the % at `format`. */
static const char *convert(sfi_stream *stream, const char *format, va_list *arguments) {
    int32_t precision = -1;
    if (format[0] == '.' && format[1] == '*') {
        precision = va_arg(*arguments, int);
        format += 2;
    } else if (format[0] == '.') {
        char *end = NULL;
        precision = (int32_t)strtol(format + 1, &end, 10);
        format = end;
    }
    const size_t longs = strspn(format, "l");
    char text[NUMBER_SIZE] = "";
    format += longs;
    if (*format == 's')
        put_escaped(stream, va_arg(*arguments, const char *), precision);
    else if (*format == 'G')
        put_readable(stream, precision, va_arg(*arguments, double));
    else if (*format == 'd' && longs > 0)
        sfi_format(stream->context, text, sizeof text, "%lld", (long long)va_arg(*arguments, int64_t));
    else if (*format == 'd')
        sfi_format(stream->context, text, sizeof text, "%d", va_arg(*arguments, int));
    else if (*format == 'f' || *format == 'g')
        sfi_format(stream->context, text, sizeof text, *format == 'f' ? "%.*f" : "%.*g", precision,
                   va_arg(*arguments, double));
    else
        sfi_put(stream, "%");
    sfi_put(stream, text);
    return format + 1;
}

void sfi_print(sfi_stream *stream, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    while (*format) {
        const size_t length = strcspn(format, "%");
        put_bytes(stream, format, length);
        format = format[length] ? convert(stream, format + length + 1, &arguments) : format + length;
    }
    va_end(arguments);
}

static bool looks_like_formula(const char *text) {
    static const char *const starts[] = {"=", "+", "-", "@", "＝", "＋", "－", "＠"};
    text += strspn(text, " ");
    for (int32_t i = 0; i < SFI_COUNT(starts); i++)
        if (strncmp(text, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

void sfi_put_cell(sfi_stream *stream, int64_t count, const char *const *texts, const char *gap) {
    bool is_quoted = false;
    for (int64_t i = 0; i < count; i++)
        is_quoted = is_quoted || strpbrk(texts[i], ",;\"") || (i > 0 && strchr(gap, ';'));
    sfi_put(stream, is_quoted ? "\"" : "");
    sfi_put(stream, count > 0 && looks_like_formula(texts[0]) ? "'" : "");
    for (int64_t i = 0; i < count; i++)
        sfi_print(stream, "%s%s", i > 0 ? gap : "", texts[i]);
    sfi_put(stream, is_quoted ? "\"" : "");
}

sfem_status sfi_stream_check(const sfi_stream *stream, const char *what) {
    return stream->failed ? SFI_FAIL(stream->context, SFEM_ERROR_FILE, "the %s could not be written", what)
                          : SFEM_OK;
}

sfem_status sfi_stream_finish(sfi_stream *stream, const char *what) {
    flush(stream);
    return sfi_stream_check(stream, what);
}
