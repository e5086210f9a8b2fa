/* The user's marks, which are edits of a result. Each moves one joined piece to its own kind,
 * object or background, and nothing moves the other way. A marked pixel holds until it is marked
 * again.
 *
 *     parse.c   the argument "marks"
 *     editor.c  applies one click or stroke after another
 *     owners.c  which object each pixel belongs to, where objects are listed
 *     piece.h   how much a mark takes
 */

#pragma once

#include "marks/piece.h"

typedef struct
{
  FillPoint point;
  gboolean  is_object;
} FillMark;

/* A list of FillMark from @text, as in "12,40=object 80,9=background". Bad input fails the task. */
FillList fill_marks_parse (FillTask *task, const gchar *text);
/* The number of points in the click or stroke that starts at @first. */
gsize fill_marks_get_stroke (const FillList *marks, gsize first);

/* An object that was found, or that a mark added. */
typedef struct
{
  guint    whole;      /* joined and nested objects form a set, and this is the parent in it */
  gboolean is_changed; /* a mark has changed its set, of which it is the root */
  FillRect bounds;     /* likewise those of its set */
} FillOwner;

typedef struct
{
  gint     width;
  guint32 *map;  /* of each pixel: its object's number, or 0; NULL if objects are not listed */
  FillList list; /* of FillOwner; the first stands for none */
} FillOwners;

/* @runs are those of the @objects with their holes filled, the outer ones first. */
FillOwners fill_owners_new (FillBitmap *like, const FillList *runs, const FillObject *objects,
                            gsize n_objects);
void       fill_owners_clear (FillOwners *owners);
/* The pixels of the whole object at @point. */
FillBitmap *fill_owners_get_whole (FillOwners *owners, FillBitmap *like, FillPoint point);
/* Makes @piece a new object, and joins it with all that has a pixel in @joint. */
void fill_owners_add (FillOwners *owners, FillBitmap *piece, FillBitmap *joint);
void fill_owners_remove (FillOwners *owners, FillBitmap *piece);
/* The pixels to measure: those of @own that are in an object, and all @things that are in a changed
 * one. */
FillBitmap *fill_owners_get_own (FillOwners *owners, FillBitmap *own, FillBitmap *things);
/* Pixels that have another value in each object. @owners must outlive them. */
FillPixels *fill_owners_open (FillOwners *owners, gint height);

typedef enum
{
  FILL_EDIT_SUBJECT, /* a cut-out, whose subject may span the picture */
  FILL_EDIT_INK,
  FILL_EDIT_SOLIDS,
  FILL_EDIT_COUNT /* solids that are added, dropped, parted and joined whole */
} FillEditKind;

typedef struct
{
  FillEditKind kind;
  FillPixels  *art;
  FillBitmap  *things;
  FillBitmap  *held[2]; /* the marked pixels, by whether they are objects */
  FillOwners   owners;
  FillWindow   window;
  FillList     done;    /* of FillMark */
  FillRect     changed; /* by the last call of fill_editor_apply() */
} FillEditor;

/* Takes over @things and @owners. */
FillEditor *fill_editor_new (FillEditKind kind, FillPixels *art, FillBitmap *things,
                             FillOwners owners);
void        fill_editor_free (FillEditor *editor);
/* Whether @marks start with those that are done, so that the editor can go on with the rest. */
gboolean fill_editor_can_apply (const FillEditor *editor, const FillList *marks);
/* Applies those of @marks that are not done yet, in their task. If that fails, the editor is of no
 * more use. */
void fill_editor_apply (FillEditor *editor, const FillList *marks);
