/* Bond's fill with two stacks, one of stretches to scan upward and one downward.
 *
 * Invariant: no waiting stretch holds a filled pixel, so no filled pixel is ever read again.
 *
 * Source: C. Bond, "An Efficient and Versatile Flood Fill Algorithm for Raster Scan Displays"
 * (2011). As printed it loses pixels and does read filled ones. We resume a stretch two pixels
 * past a span's end and let the stacks grow. Where a new span meets a waiting stretch, as when a
 * loop closes, we cut the span from that stretch, and the stretch's parent from the span's own
 * stretch toward it. Stretches are chained by row, so that this search is short. Diagonal
 * neighbors are our addition.
 */

#include "methods/methods.h"

typedef struct
{
  gint  y, left, right;
  gint  parent_left, parent_right; /* the filled span that it came from */
  guint next_in_row;               /* 1 + an index into the same stack, or 0 */
} Stretch;

typedef struct
{
  FillList stretches;
  guint   *first_in_row;
  gint     dy;
} Stack;

static void
push (const FillProbe *probe, Stack *stack, Stretch stretch)
{
  if (stretch.left > stretch.right || stretch.y < 0 || stretch.y >= probe->open->height)
    return;

  stretch.next_in_row = stack->first_in_row[stretch.y];
  if (fill_list_push (&stack->stretches, &stretch))
    stack->first_in_row[stretch.y] = (guint) stack->stretches.length;
}

/* Takes a filled span, and the walls at its ends, out of one waiting stretch. */
static void
cut (const FillProbe *probe, Stack *stack, gsize index, gint left, gint right)
{
  Stretch *stretch = &fill_list_at (&stack->stretches, Stretch, index);
  Stretch  rest = *stretch;

  if (stretch->left > right + 1 || stretch->right < left - 1)
    return;

  rest.left = right + 2;
  stretch->right = left - 2;

  if (stretch->left > stretch->right)
    *stretch = rest;
  else
    push (probe, stack, rest);
}

/* Cuts @met's parent from the stretches at and above @own in @stack. */
static void
cut_parent (const FillProbe *probe, Stack *stack, gsize own, const Stretch *met)
{
  for (gsize end = stack->stretches.length; own < end; own++)
    cut (probe, stack, own, met->parent_left, met->parent_right);
}

/* Fills the span through (@x, @y). @from is the stretch that found it, off @stacks[0], or NULL. */
static void
fill_span (FillProbe *probe, Stack *stacks[2], gint x, gint y, const Stretch *from)
{
  gint corner = probe->diagonal ? 1 : 0;
  gint left, right;

  fill_probe_span (probe, x, y, &left, &right);

  if (from)
    push (probe, stacks[0],
          (Stretch) { y, right + 2, from->right, from->parent_left, from->parent_right, 0 });

  for (gint side = 0; side < 2; side++)
    {
      Stack *toward = stacks[side];
      Stack *back = stacks[1 - side];
      gsize  own = back->stretches.length;

      push (probe, back, (Stretch) { y + back->dy, left - corner, right + corner, left, right, 0 });
      if (from && side == 0)
        cut_parent (probe, back, own, from);

      for (guint link = toward->first_in_row[y]; link;)
        {
          Stretch met = fill_list_at (&toward->stretches, Stretch, link - 1);

          if (MAX (met.left, left) <= MIN (met.right, right))
            {
              cut (probe, toward, link - 1, left, right);
              cut_parent (probe, back, own, &met);
            }
          link = met.next_in_row;
        }
    }
}

void
fill_by_two_stacks (FillProbe *probe, FillPoint seed)
{
  gsize             height = (gsize) probe->open->height;
  g_autofree guint *rows = fill_alloc0 (probe->task, 2 * height, sizeof *rows);
  Stack             up = { FILL_LIST (probe->task, Stretch), rows, -1 };
  Stack             down = { FILL_LIST (probe->task, Stretch), NULL, 1 };

  if (! rows)
    return;

  down.first_in_row = rows + height;
  fill_span (probe, (Stack *[]) { &up, &down }, seed.x, seed.y, NULL);

  while (TRUE)
    {
      gboolean upward = up.stretches.length > down.stretches.length;
      Stack   *stacks[] = { upward ? &up : &down, upward ? &down : &up };
      Stretch  at;

      if (! fill_list_pop (&stacks[0]->stretches, &at))
        break;
      stacks[0]->first_in_row[at.y] = at.next_in_row;

      while (at.left <= at.right && ! fill_probe_inside (probe, at.left, at.y))
        at.left++;
      if (at.left <= at.right)
        fill_span (probe, stacks, at.left, at.y, &at);
    }

  fill_list_clear (&up.stretches);
  fill_list_clear (&down.stretches);
}
