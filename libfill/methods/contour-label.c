/* Codrea and Nevalainen's contour labeling. One counter-clockwise trace of an object's border
 * pixels labels their sides from the direction of each move, and of each turn between two moves.
 * The object and all inside it then lie between a left label and the next right label.
 *
 * Invariant: after the trace, a side is labeled exactly when it faces the exterior.
 *
 * Source: M. C. Codrea and O. S. Nevalainen, "An algorithm for contour-based region filling"
 * (2005). They add a virtual pixel above the start; we stop when the first move is about to repeat,
 * which needs no writing. All beyond the edge is background. For objects that join only at sides,
 * we trace with the four even moves, and drop the labels that an inner corner would get.
 */

#include "methods/methods.h"

enum
{
  R = 1 << FILL_EAST / 2,
  T = 1 << FILL_NORTH / 2,
  L = 1 << FILL_WEST / 2,
  B = 1 << FILL_SOUTH / 2
};

/* By the direction of a move: for the pixel that it leaves, and for the one that it reaches. */
static const guint8 leaving[8] = { B, R, R, T, T, L, L, B };
static const guint8 reaching[8] = { B, B, R, R, T, T, L, L };

/* For the pixel at a turn, by the directions before and after it. */
static const guint8 turning[8][8] = {
  { 0, 0, 0, R, R, 0, 0, 0 },     { 0, 0, 0, R, R, T | R, 0, 0 }, { 0, 0, 0, 0, 0, T, T, 0 },
  { 0, 0, 0, 0, 0, T, T, L | T }, { L, 0, 0, 0, 0, 0, 0, L },     { L, L | B, 0, 0, 0, 0, 0, L },
  { 0, B, B, 0, 0, 0, 0, 0 },     { 0, B, B, R | B, 0, 0, 0, 0 },
};

static void
label (FillContours *contours, FillPoint pixel, guint labels)
{
  FILL_FOREACH_BIT (labels, side)
    if (contours->sides[side])
      fill_set (contours->sides[side], pixel.x, pixel.y);
}

/* The direction of the next border pixel after a move in direction @last, or -1 if alone. */
static gint
next_move (FillContours *contours, FillPoint pixel, gint last)
{
  gint first = contours->diagonal && last % 2 == 0 ? last + 7 : last + 6;

  for (gint i = 0; i < 8; i += contours->diagonal ? 1 : 2)
    if (fill_get_at (contours->objects, fill_step (pixel, first + i)))
      return (first + i) % 8;

  return -1;
}

void
fill_trace_labels (FillContours *contours, FillPoint start)
{
  const gint first = next_move (contours, start, FILL_SOUTH);
  FillPoint  pixel = start;
  gint       move = first;

  if (first < 0)
    {
      label (contours, start, R | T | L | B);
      return;
    }

  do
    {
      gint last = move;

      pixel = fill_step (pixel, last);
      move = next_move (contours, pixel, last);
      if (move < 0)
        return; /* only if a tile failed to load */

      if (contours->diagonal || move != (last + 6) % 8)
        label (contours, pixel, (guint) (reaching[last] | turning[last][move] | leaving[move]));
    }
  while (! (move == first && fill_point_equal (pixel, start)) &&
         fill_task_tick (contours->objects->task));
}
