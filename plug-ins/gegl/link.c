#include "link.h"

#include "commands/filter.h"
#include "host/host.h"
#include "input.h"

#define MARK_KEY "region-fill-mark"

/* Where the art lies from the corner of one layer of scribbles in its own image. A copy of that
 * layer in another image finds this by its number. */
typedef struct
{
  gint      number, scribbles; /* the second is that layer's ID */
  FillPoint offset;
} View;

struct RfMark
{
  GWeakRef    layer;
  gint        references, page; /* these and the rest are under the lock */
  gint        owner; /* the ID of the scribbles that were last beside it; 0 if none were */
  guint       edition;
  FillRect    touched; /* since @lines was read */
  GeglBuffer *lines;
  GArray     *views; /* never empty; the last is the latest */
};

static GMutex lock;
static GList *marks;

static void
mark_unref (gpointer data)
{
  RfMark  *mark = data;
  gboolean is_last;

  g_mutex_lock (&lock);
  is_last = --mark->references == 0;
  if (is_last)
    marks = g_list_remove (marks, mark);
  g_mutex_unlock (&lock);

  if (! is_last)
    return;

  g_weak_ref_clear (&mark->layer);
  g_clear_object (&mark->lines);
  g_array_unref (mark->views);
  g_free (mark);
}

static void
on_art_changed (GeglNode *node, const GeglRectangle *area, gpointer data)
{
  RfMark *mark = data;

  g_mutex_lock (&lock);
  mark->touched = fill_rect_union (mark->touched, rf_rect_from_gegl (area));
  mark->edition++;
  g_mutex_unlock (&lock);

  /* The pixels of a pass-through group change only after GIMP has announced the change. */
  rf_host_call_when_idle ();
}

static void
on_disconnected (gpointer mark, GClosure *closure)
{
  mark_unref (mark);
}

/* Call these three with the lock. */
static View *
add_view (RfMark *mark, gint scribbles)
{
  View view = { g_random_int_range (1, G_MAXINT), scribbles, { 0, 0 } };

  g_array_append_val (mark->views, view);

  return &g_array_index (mark->views, View, mark->views->len - 1);
}

/* The view that has @number, or else the latest. */
static View *
find_view (RfMark *mark, gint number)
{
  View *view = &g_array_index (mark->views, View, 0);

  for (guint i = 1; i < mark->views->len && view->number != number; i++)
    view++;

  return view;
}

static View *
get_own_view (RfMark *mark, gint scribbles)
{
  for (guint i = 0; i < mark->views->len; i++)
    if (g_array_index (mark->views, View, i).scribbles == scribbles)
      return &g_array_index (mark->views, View, i);

  return add_view (mark, scribbles);
}

void
rf_link_mark (GeglNode *layer, gint page)
{
  RfMark  *mark;
  gboolean is_new;

  g_mutex_lock (&lock);
  mark = g_object_get_data (G_OBJECT (layer), MARK_KEY);
  is_new = mark == NULL;
  if (is_new)
    {
      mark = g_new0 (RfMark, 1);
      mark->views = g_array_new (FALSE, FALSE, sizeof (View));
      add_view (mark, 0);
      mark->references = 2;
      g_weak_ref_init (&mark->layer, layer);
      g_object_set_data_full (G_OBJECT (layer), MARK_KEY, mark, mark_unref);
      marks = g_list_prepend (marks, mark);
    }
  mark->page = page;
  g_mutex_unlock (&lock);

  if (is_new)
    g_signal_connect_data (rf_host_get_pixels (layer), "invalidated", G_CALLBACK (on_art_changed),
                           mark, on_disconnected, 0);
}

/* Returns a reference to the marked layer, or NULL if it is gone. */
static GObject *
get_art (RfMark *mark)
{
  g_autoptr (GObject) art = mark ? g_weak_ref_get (&mark->layer) : NULL;

  return art && ! rf_host_is_abandoned (GEGL_NODE (art)) ? g_steal_pointer (&art) : NULL;
}

static GList *
list_marks (void)
{
  GList *list;

  g_mutex_lock (&lock);
  list = g_list_copy (marks);
  for (GList *item = list; item; item = item->next)
    ((RfMark *) item->data)->references++;
  g_mutex_unlock (&lock);

  return list;
}

/* A layer of scribbles, and what it knows of its art. */
typedef struct
{
  GeglNode    *layer, *stack;
  RfLayerPlace place;
  gint         page, last_art;
} Seeker;

typedef struct
{
  RfMark      *mark;
  RfLayerPlace place; /* with no image if the art is gone */
  gboolean     is_beside;
  gint64       rank; /* 0 if it does not suit at all */
} Candidate;

/* Ranks a marked layer as the line art of some scribbles. Copies of a layer, a group or an image
 * share a page number, so the art is, in this order:
 *
 * - the lowest in the same group, which a saved file finds again;
 * - elsewhere in the image, or hidden, unless other scribbles own it: the one that was beside
 * before, or else the nearest by its ID;
 * - that of the scribbles that these were copied from, as by an exporter.
 *
 * Art that has scribbles within it suits only from beside, and a layer that is art is never linked.
 * Each link in a chain then leads further into a group, so no flats can depend on themselves. */
static Candidate
judge (RfMark *mark, const Seeker *seeker)
{
  g_autoptr (GObject) alive = get_art (mark);
  GeglNode *art = (GeglNode *) alive, *stack = art ? rf_host_get_stack (art) : NULL;
  Candidate candidate = { .mark = mark };
  gboolean  is_in_image = art && rf_host_get_place (art, &candidate.place) &&
                         candidate.place.image == seeker->place.image;
  gboolean is_last, is_of_page, has_lines;

  g_mutex_lock (&lock);
  is_of_page = mark->page == seeker->page;
  has_lines = art || mark->lines;
  is_in_image &= mark->owner == 0 || mark->owner == seeker->place.id;
  is_last =
    is_in_image ? mark->owner != 0 : find_view (mark, seeker->last_art)->number == seeker->last_art;
  g_mutex_unlock (&lock);

  /* Art on paper is one group further in. */
  candidate.is_beside =
    stack && (stack == seeker->stack || (is_of_page && rf_host_is_within (art, seeker->stack)));

  if (candidate.is_beside && ! rf_host_is_within (seeker->layer, art))
    candidate.rank = (gint64) (1 << 5 | is_of_page << 4) << 32 |
                     (G_MAXINT - rf_host_get_height (art, seeker->stack));
  else if (has_lines && (is_of_page || is_last) &&
           ! (art && rf_host_has_filter_within (art, rf_live_flats.filter)))
    candidate.rank = (gint64) (is_of_page << 4 | is_in_image << 3 | is_last << 2 | ! stack << 1 | 1)
                       << 32 |
                     (G_MAXINT - ABS (candidate.place.id - seeker->place.id));

  return candidate;
}

gboolean
rf_link_update (RfLink *link, GeglNode *layer, gint page, gint last_art)
{
  GList    *all = g_object_get_data (G_OBJECT (layer), MARK_KEY) ? NULL : list_marks ();
  RfLink    old = *link;
  Seeker    seeker = { layer, rf_host_get_stack (layer), { 0 }, page, last_art };
  Candidate best = { 0 };
  gboolean  has_changed;

  rf_host_get_place (layer, &seeker.place);
  for (GList *item = all; item; item = item->next)
    {
      Candidate candidate = judge (item->data, &seeker);

      best = candidate.rank > best.rank ? candidate : best;
    }

  *link = (RfLink) { .number = last_art };
  if (best.mark)
    {
      gboolean is_in_image = seeker.place.image && best.place.image == seeker.place.image;
      View    *view;

      g_mutex_lock (&lock);
      view =
        is_in_image ? get_own_view (best.mark, seeker.place.id) : find_view (best.mark, last_art);
      if (is_in_image)
        view->offset = (FillPoint) { best.place.offset.x - seeker.place.offset.x,
                                     best.place.offset.y - seeker.place.offset.y };
      if (best.is_beside)
        best.mark->owner = seeker.place.id;
      best.mark->references++;
      *link = (RfLink) { .mark = best.mark,
                         .number = view->number,
                         .edition = best.mark->edition,
                         .offset = view->offset };
      g_mutex_unlock (&lock);
    }

  has_changed = link->mark != old.mark || link->edition != old.edition ||
                link->offset.x != old.offset.x || link->offset.y != old.offset.y;
  rf_link_clear (&old);
  g_list_free_full (all, mark_unref);

  return has_changed;
}

gboolean
rf_link_will_be_saved (const RfLink *link)
{
  g_autoptr (GObject) art = get_art (link->mark);

  return art && rf_host_has_filter (GEGL_NODE (art), RF_LINE_ART_FILTER);
}

RfLink
rf_link_copy (const RfLink *link)
{
  g_mutex_lock (&lock);
  if (link->mark)
    link->mark->references++;
  g_mutex_unlock (&lock);

  return *link;
}

void
rf_link_clear (RfLink *link)
{
  g_clear_pointer (&link->mark, mark_unref);
}

GeglBuffer *
rf_link_read_lines (const RfLink *link)
{
  static GRecMutex reading; /* held while GEGL works, which the lock must never be */
  RfMark          *mark = link->mark;
  g_autoptr (GObject) art = get_art (mark);
  g_autoptr (GeglBuffer) old = NULL;
  GeglBuffer *lines;
  FillRect    touched;

  if (! mark)
    return NULL;

  g_rec_mutex_lock (&reading);
  g_mutex_lock (&lock);
  old = mark->lines ? g_object_ref (mark->lines) : NULL;
  touched = mark->touched;
  mark->touched = (FillRect) { 0 };
  g_mutex_unlock (&lock);

  lines = art ? rf_input_copy_bytes (rf_host_get_pixels (GEGL_NODE (art)), old, touched)
              : g_steal_pointer (&old);

  g_mutex_lock (&lock);
  g_set_object (&mark->lines, lines);
  g_mutex_unlock (&lock);
  g_rec_mutex_unlock (&reading);

  return lines;
}
