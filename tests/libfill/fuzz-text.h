#pragma once

#include <stddef.h>
#include <stdint.h>

#include "fill.h"

/* Knows only "red" and what starts with "#" or "rgb(". */
gboolean parse_test_color (const gchar *text, FillColor *color, gpointer data);

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);
