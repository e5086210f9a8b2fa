/* Reads a Freeman chain code. White space in it is ignored. */

#include "bitmap/bitmap.h"

static void
refuse_character (FillTask *task, const gchar *at, gint position)
{
  gunichar c = g_utf8_get_char_validated (at, -1);
  gchar    shown[8] = { 0 };

  g_unichar_to_utf8 (g_unichar_validate (c) && g_unichar_isprint (c) ? c : '?', shown);
  fill_task_fail (task, FILL_ERROR_INPUT,
                  _("The chain code has \"%s\" at position %d. Use only the digits 0 to 7."), shown,
                    position);
}

FillBitmap *
fill_draw_chain_code (FillTask *task, gint width, gint height, FillPoint start, const gchar *code)
{
  FillBitmap *chain = fill_bitmap_new (task, width, height);
  FillPoint   at = start;
  gint        left_at = fill_bitmap_contains (chain, at.x, at.y) ? -1 : 0;
  gint        n_steps = 0;

  code = code ? code : "";
  if (strlen (code) > FILL_MAX_TEXT_BYTES)
    fill_task_fail (task, FILL_ERROR_INPUT,
                    _("The chain code is longer than the limit of %d bytes."), FILL_MAX_TEXT_BYTES);

  for (gint i = 0; code[i] && fill_task_tick (task); i++)
    if (code[i] >= '0' && code[i] <= '7')
      {
        at = fill_step (at, code[i] - '0');
        n_steps++;

        if (fill_bitmap_contains (chain, at.x, at.y))
          fill_set (chain, at.x, at.y);
        else if (left_at < 0)
          left_at = n_steps;
      }
    else if (! g_ascii_isspace (code[i]))
      {
        refuse_character (task, code + i, i + 1);
      }

  if (n_steps == 0)
    fill_task_fail (task, FILL_ERROR_INPUT, "%s",
                    _("The chain code is empty. Give the contour's steps as the digits 0 to 7."));
  else if (! fill_point_equal (at, start))
    fill_task_fail (
      task, FILL_ERROR_INPUT,
      _("The chain code does not close: it ends at an offset of %d, %d from its start."),
        at.x - start.x, at.y - start.y);
  else if (left_at >= 0)
    fill_task_fail (
      task, FILL_ERROR_INPUT,
      _("The chain code leaves the layer at step %d. Move its start, or enlarge the layer."),
        left_at);

  return chain;
}
