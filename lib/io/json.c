#include "io/json.h"

#include "base/text.h"
#include "io/encoding.h"

#include <math.h>
#include <string.h>

static void flush(sfi_json *json) {
    if (!json->failed && json->write(json->user, json->buffer, (int64_t)json->used) != 0)
        json->failed = true;
    json->used = 0;
}

/* A piece is short and is never split, so the callback sees whole characters. */
static void put_piece(sfi_json *json, const char *piece, size_t length) {
    if (json->used + length > sizeof json->buffer)
        flush(json);
    memcpy(json->buffer + json->used, piece, length);
    json->used += length;
}

static void put(sfi_json *json, const char *piece) { put_piece(json, piece, strlen(piece)); }

static void put_quoted(sfi_json *json, const char *text) {
    put(json, "\"");
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t character = 0;
        const size_t size = sfi_decode_utf8(text, (size_t)(end - text), &character);
        if (size == 0 || character < ' ') {
            char escape[8];
            sfi_format(json->context, escape, sizeof escape, "\\u%04x", size == 0 ? 0xFFFDU : character);
            put(json, escape);
        } else {
            if (character == '"' || character == '\\')
                put(json, "\\");
            put_piece(json, text, size);
        }
        text += size > 0 ? size : 1;
    }
    put(json, "\"");
}

static void start_line(sfi_json *json) {
    put(json, "\n");
    for (int32_t i = 0; i < json->depth; i++)
        put(json, "  ");
}

static void start_member(sfi_json *json, const char *key) {
    if (json->depth > 0) {
        put(json, json->empty ? "" : ",");
        start_line(json);
    }
    json->empty = false;
    if (key) {
        put_quoted(json, key);
        put(json, ": ");
    }
}

void sfi_json_open(sfi_json *json, const char *key, char bracket) {
    start_member(json, key);
    put_piece(json, &bracket, 1);
    json->depth++;
    json->empty = true;
}

void sfi_json_close(sfi_json *json, char bracket) {
    json->depth--;
    if (!json->empty)
        start_line(json);
    put_piece(json, &bracket, 1);
    json->empty = false;
}

void sfi_write_number(const sfem_context *context, double number, char text[SFI_NUMBER_SIZE]) {
    /* %g drops trailing zeros, so 15 digits cover every shorter form; 17 always suffice. */
    for (int32_t digits = 15; digits <= 17 && isfinite(number); digits++) {
        double read_back = 0;
        sfi_format(context, text, SFI_NUMBER_SIZE, "%.*g", digits, number);
        sfi_read_number(context, text, &read_back);
        if (read_back == number)
            break;
    }
}

void sfi_json_number(sfi_json *json, const char *key, double number) {
    char text[SFI_NUMBER_SIZE] = "null";
    sfi_write_number(json->context, number, text);
    start_member(json, key);
    put(json, text);
}

void sfi_json_string(sfi_json *json, const char *key, const char *text) {
    start_member(json, key);
    put_quoted(json, text);
}

sfem_status sfi_json_finish(sfi_json *json) {
    put(json, "\n");
    flush(json);
    return json->failed ? SFI_FAIL(json->context, SFEM_ERROR_FILE, "the JSON could not be written") : SFEM_OK;
}
