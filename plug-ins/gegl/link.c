#include "link.h"

#include "graph.h"
#include "host.h"
#include "input.h"

#define MARK_KEY "region-fill-mark"

struct RfMark
{
  GWeakRef    layer;
  gint        number;
  gint        references, page; /* these and the rest are under the lock */
  guint       edition;
  FillRect    touched; /* since @lines was read */
  GeglBuffer *lines;
  FillPoint   offset; /* from the corner of the scribbles in its own image */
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

/* The node to read the lines from. A group is read before its filters, because the output of a
 * pass-through group would include the flats below it. */
static GeglNode *
get_art_node (GeglNode *layer)
{
  if (rf_graph_is_group (layer))
    return rf_graph_get_source (layer);

  return rf_graph_get_source (layer) ? gegl_node_get_output_proxy (layer, "output") : layer;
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
      mark->number = g_random_int_range (1, G_MAXINT);
      mark->references = 2;
      g_weak_ref_init (&mark->layer, layer);
      g_object_set_data_full (G_OBJECT (layer), MARK_KEY, mark, mark_unref);
      marks = g_list_prepend (marks, mark);
    }
  mark->page = page;
  g_mutex_unlock (&lock);

  if (is_new)
    g_signal_connect_data (get_art_node (layer), "invalidated", G_CALLBACK (on_art_changed), mark,
                           on_disconnected, 0);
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

typedef struct
{
  RfMark      *mark;
  RfLayerPlace place; /* with no image if the art is gone */
  gint64       rank;  /* 0 if it does not suit at all */
} Candidate;

/* Ranks a marked layer as the line art for @layer. Copies of a group or an image share a page
 * number, so art in the same group ranks first. Hidden art is in no group, so it is recognized by
 * its image or, in a new copy, by having the nearest layer ID. Art in another image is accepted
 * last, for a layer that an exporter has copied by itself. */
static Candidate
judge (RfMark *mark, GeglNode *layer, RfLayerPlace own, gint page, gint last_art)
{
  g_autoptr (GObject) alive = g_weak_ref_get (&mark->layer);
  GeglNode *art = (GeglNode *) alive, *stack = art ? rf_graph_get_stack (art) : NULL;
  Candidate candidate = { .mark = mark };
  gboolean  is_placed = art && rf_host_get_place (art, &candidate.place);
  gboolean  is_beside = stack && stack == rf_graph_get_stack (layer);
  gboolean  is_last = mark->number == last_art, is_of_page, has_lines;

  g_mutex_lock (&lock);
  is_of_page = mark->page == page;
  has_lines = art || mark->lines;
  g_mutex_unlock (&lock);

  if (has_lines && (is_beside || is_of_page || is_last) &&
      ! (art && rf_graph_is_within (layer, art)))
    candidate.rank = (gint64) (is_beside << 5 | is_of_page << 4 |
                               (is_placed && candidate.place.image == own.image) << 3 |
                               is_last << 2 | ! stack << 1 | 1)
                       << 32 |
                     (G_MAXINT - ABS (candidate.place.id - own.id));

  return candidate;
}

gboolean
rf_link_update (RfLink *link, GeglNode *layer, gint page, gint last_art)
{
  GList       *all = list_marks ();
  RfLink       old = *link;
  Candidate    best = { 0 };
  RfLayerPlace own = { 0 };
  gboolean     has_changed;

  rf_host_get_place (layer, &own);
  for (GList *item = all; item; item = item->next)
    {
      Candidate candidate = judge (item->data, layer, own, page, last_art);

      best = candidate.rank > best.rank ? candidate : best;
    }

  *link = (RfLink) { .number = last_art };
  if (best.mark)
    {
      g_mutex_lock (&lock);
      if (own.image && best.place.image == own.image)
        best.mark->offset =
          (FillPoint) { best.place.offset.x - own.offset.x, best.place.offset.y - own.offset.y };
      best.mark->references++;
      *link = (RfLink) { best.mark, best.mark->number, best.mark->edition, best.mark->offset };
      g_mutex_unlock (&lock);
    }

  has_changed = link->mark != old.mark || link->edition != old.edition ||
                link->offset.x != old.offset.x || link->offset.y != old.offset.y;
  rf_link_clear (&old);
  g_list_free_full (all, mark_unref);

  return has_changed;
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
  g_autoptr (GObject) art = mark ? g_weak_ref_get (&mark->layer) : NULL;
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

  lines = art ? rf_input_copy_bytes (get_art_node (GEGL_NODE (art)), old, touched)
              : g_steal_pointer (&old);

  g_mutex_lock (&lock);
  g_set_object (&mark->lines, lines);
  g_mutex_unlock (&lock);
  g_rec_mutex_unlock (&reading);

  return lines;
}
