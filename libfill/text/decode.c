/* Finds out how a text file is encoded. */

#include "core/task.h"
#include "text/seeds.h"

#define DOS_END_OF_FILE '\x1a'

static gboolean
starts_with (const guint8 *bytes, gsize size, const gchar *mark, gsize length)
{
  return size >= length && memcmp (bytes, mark, length) == 0;
}

/* Returns the name of the UTF-16 or UTF-32 encoding, or NULL for any other. Without a byte-order
 * mark, UTF-16 is known by the zero bytes in its first characters, which are ASCII in any seed
 * list. */
static const gchar *
get_wide_encoding (const guint8 *bytes, gsize size)
{
  if (starts_with (bytes, size, "\xff\xfe\0\0", 4))
    return "UTF-32LE";
  if (starts_with (bytes, size, "\0\0\xfe\xff", 4))
    return "UTF-32BE";
  if (starts_with (bytes, size, "\xff\xfe", 2) ||
      (size >= 4 && bytes[0] && ! bytes[1] && ! bytes[3]))
    return "UTF-16LE";
  if (starts_with (bytes, size, "\xfe\xff", 2) ||
      (size >= 4 && bytes[1] && ! bytes[0] && ! bytes[2]))
    return "UTF-16BE";

  return NULL;
}

static gchar *
refuse (GError **error, const gchar *message)
{
  g_set_error_literal (error, FILL_ERROR, FILL_ERROR_INPUT, message);

  return NULL;
}

gchar *
fill_decode_text (const guint8 *bytes, gsize size, GError **error)
{
  const gchar      *encoding = get_wide_encoding (bytes, size);
  const gchar      *start = size > 0 ? (const gchar *) bytes : "";
  gsize             length = 0;
  g_autofree gchar *text = NULL;

  if (starts_with (bytes, size, "PK\3\4", 4) || starts_with (bytes, size, "\xd0\xcf\x11\xe0", 4))
    return refuse (error, _("This is a workbook, not text. Save its sheet as CSV."));

  /* Numbers and colors are ASCII, so which code page the rest is in makes no difference. */
  if (! encoding)
    encoding = g_utf8_validate_len (start, size, NULL) ? "UTF-8" : "ISO-8859-1";

  text = g_convert (start, (gssize) size, "UTF-8", encoding, NULL, &length, NULL);
  if (! text || strlen (text) != length)
    return refuse (error,
                   _("The file is damaged or is no text: it holds a NUL, or half a character."));

  if (length > 0 && text[length - 1] == DOS_END_OF_FILE)
    text[length - 1] = '\0';

  return g_steal_pointer (&text);
}
