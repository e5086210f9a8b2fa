; Three batch jobs in Script-Fu, to copy and edit. They work on each file's top layer, as RGB.
; region-fill-batch --script-fu runs them; so can GIMP's Script-Fu console.

(script-fu-use-v3)

; Gives a line for each file.
(define say gimp-message)

(define (failed path cause) (say (string-append "FAILED " path ": " cause)))

; What `action` returns, or the message of its error, which `catch` would throw away.
(define (result-or-cause action)
  (let* ((usual *error-hook*)
         (result (call/cc (lambda (return)
                            (set! *error-hook* (lambda (cause . objects) (return cause)))
                            (action)))))
    (set! *error-hook* usual)
    result))

; What is before and after the last `separator`, as a pair; (text . text) if there is none.
(define (split-at-last separator text)
  (let loop ((i (- (string-length text) 1)))
    (cond ((< i 0) (cons text text))
          ((char=? (string-ref text i) separator)
           (cons (substring text 0 i) (substring text (+ i 1) (string-length text))))
          (else (loop (- i 1))))))

(define (base-name path) (cdr (split-at-last #\/ path)))
(define (folder? path) (and (file-exists? path) (= (file-type path) FILE-TYPE-DIR)))

(define (insert-sorted text texts)
  (if (or (null? texts) (string<? text (car texts)))
      (cons text texts)
      (cons (car texts) (insert-sorted text (cdr texts)))))

(define (files-of path)
  (if (folder? path)
      (let ((stream (dir-open-stream path)))
        (let loop ((files '()) (name (dir-read-entry stream)))
          (if (eof-object? name)
              (begin (dir-close-stream stream) files)
              (let ((file (string-append path "/" name)))
                (loop (if (folder? file) files (insert-sorted file files))
                      (dir-read-entry stream))))))
      (list path)))

(define (throw-cause . words) (*error-hook* (apply string-append words)))

(define (read-all path read-one)
  (call-with-input-file path
    (lambda (port)
      (let loop ((items '()) (item (read-one port)))
        (if (eof-object? item) (reverse items) (loop (cons item items) (read-one port)))))))

; `job` returns #t, or says why not as a string. An error in it counts as a failure too.
(define (for-each-image inputs job)
  (for-each
   (lambda (path)
     (let* ((image (catch #f (gimp-file-load RUN-NONINTERACTIVE path)))
            (outcome (if image
                         (result-or-cause
                          (lambda ()
                            (if (not (= (gimp-image-get-base-type image) RGB))
                                (gimp-image-convert-rgb image))
                            (job path image (vector (vector-ref (gimp-image-get-layers image) 0)))))
                         "GIMP cannot open it")))
       (if image (gimp-image-delete image))
       (if (string? outcome) (failed path outcome) (say (string-append "done " path)))))
   (apply append (map files-of inputs))))

; Without its dialog, the PNG exporter leaves out the profile and the metadata unless it is asked.
(define (save-new image path)
  (cond ((file-exists? path) (string-append "File exists: " path))
        ((string-ci=? (cdr (split-at-last #\. path)) "png")
         (file-png-export #:run-mode RUN-NONINTERACTIVE #:image image #:file path #:options -1
                          #:include-color-profile #t #:include-exif #t #:include-xmp #t
                          #:include-iptc #t #:include-comment #t #:include-thumbnail #f))
        (else (gimp-file-save RUN-NONINTERACTIVE image path -1))))

; The tenth value is a warning, and the next its code. A result that is only unsure is still written.
(define (heed values)
  (if (not (memv (list-ref values 10) '(0 5))) (throw-cause (list-ref values 9))))

(define (remove-background folder . inputs)
  (dir-make folder)
  (for-each-image inputs
    (lambda (path image layers)
      (heed (plug-in-region-fill-outside
             #:run-mode RUN-NONINTERACTIVE #:image image #:drawables layers #:paint "erase"
             #:objects "adaptive" #:auto-gap #t #:auto-min-area #t #:within "auto"
             #:shadows "remove"
             #:open-holes "auto"))
      (save-new image
                (string-append folder "/" (car (split-at-last #\. (base-name path))) ".png")))))

; A quoted CSV field. A spreadsheet would take some names for formulas.
(define (as-text name)
  (apply string-append
         (if (memv (string-ref name 0) '(#\= #\+ #\- #\@ #\tab #\return)) "\"'" "\"")
         (append (map (lambda (char) (if (char=? char #\") "\"\"" (string char)))
                      (string->list name))
                 '("\""))))

; Copies the report's rows with `field` in front of each, and its header too if `with-header`.
(define (copy-rows report field with-header output)
  (call-with-input-file report
    (lambda (port)
      (let loop ((char (read-char port)) (prefix (and with-header "file")) (copying with-header))
        (if (not (eof-object? char))
            (let ((ends-row (char=? char #\newline)))
              (if prefix (display (string-append prefix ",") output))
              (if copying (write-char char output))
              (loop (read-char port) (and ends-row field) (or copying ends-row))))))))

(define (measure output . inputs)
  (let ((port (and (not (file-exists? output)) (open-output-file output)))
        (report (gimp-temp-file "csv"))
        (is-first #t))
    (if port
        (begin
          (for-each-image inputs
            (lambda (path image layers)
              (heed (plug-in-region-fill-contour
                     #:run-mode RUN-NONINTERACTIVE #:image image #:drawables layers #:output "none"
                     #:report report #:objects "adaptive" #:auto-gap #t #:auto-min-area #t
                     #:within "auto" #:auto-split #t))
              (copy-rows report (as-text (base-name path)) is-first port)
              (set! is-first #f)
              (file-delete report)))
          (close-output-port port))
        (failed output "File exists, or cannot be made"))))

(define (color-page output page seeds-file)
  (for-each-image (list page)
    (lambda (path image layers)
      (plug-in-region-fill-seed #:run-mode RUN-NONINTERACTIVE #:image image #:drawables layers
                                #:seeds-file seeds-file #:gap 4)
      (save-new image output))))

; For region-fill-batch, which writes `paths`. Each file gets a numbered folder, with its line, a
; draft of its picture, and the result to compare that with. The next folder says that it is whole.
(define (run-job scratch job)
  (let ((number 0) (save save-new))
    (define (place name) (string-append scratch "/" (number->string number) "/" name))
    (define (note name text)
      (call-with-output-file (place name) (lambda (port) (display text port))))
    (define (next-folder) (set! number (+ number 1)) (dir-make (place "")))
    (set! say (lambda (line) (note "line" line) (next-folder)))
    (set! save-new (lambda (image path)
                     (note "target" path)
                     (gimp-xcf-save RUN-NONINTERACTIVE image (place "result.xcf"))
                     (dir-make (place "draft"))
                     (save image (place (string-append "draft/" (base-name path))))))
    (next-folder)
    (apply job (read-all (string-append scratch "/paths") read))
    (note "end" "")))
