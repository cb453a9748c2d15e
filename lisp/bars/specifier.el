;;; specifier.el --- Settings that vary by buffer, window and frame  -*- lexical-binding: t -*-

;;; Commentary:

;; A specifier holds a value for each of some locales: buffers, windows, frames and
;; `global'.  It is a record (specifier TYPE SPECS FALLBACK), where SPECS is an alist.

;;; Code:

(defvar specifier-change-hook nil
  "Hook run after any specifier has changed.")

(defun specifier--make (type fallback)
  "Return a specifier of TYPE that has only FALLBACK, a value or another specifier."
  (record 'specifier type nil fallback))

(defun specifierp (object)
  "Return non-nil if OBJECT is a specifier."
  (eq (type-of object) 'specifier))

(defun specifier-type (specifier)
  "Return the kind of value that SPECIFIER holds: `toolbar', `natnum' or `boolean'."
  (unless (specifierp specifier)
    (signal 'wrong-type-argument (list 'specifierp specifier)))
  (aref specifier 1))

(defun specifier--specs (specifier)
  "Return the alist of SPECIFIER's values by locale."
  (and (specifier-type specifier) (aref specifier 2)))

(defun specifier-fallback (specifier)
  "Return what SPECIFIER gives where no locale decides: a value or another specifier."
  (and (specifier-type specifier) (aref specifier 3)))

(defun specifier--set-fallback (specifier fallback)
  "Make FALLBACK the fallback of SPECIFIER."
  (aset specifier 3 fallback))

(defun valid-specifier-locale-p (locale)
  "Return non-nil if LOCALE is `global', or a live buffer, window or frame."
  (or (eq locale 'global) (buffer-live-p locale) (window-valid-p locale) (frame-live-p locale)))

(defun check-valid-instantiator (instantiator specifier-type)
  "Signal an error unless INSTANTIATOR is a value for a specifier of SPECIFIER-TYPE."
  (pcase specifier-type
    ('toolbar (toolbar--check-descriptor instantiator))
    ('natnum (unless (natnump instantiator)
               (signal 'wrong-type-argument (list 'natnump instantiator))))
    ('boolean (unless (booleanp instantiator)
                (signal 'wrong-type-argument (list 'booleanp instantiator))))
    (_ (error "Invalid specifier type: %S" specifier-type)))
  t)

(defun specifier--store (specifier specs)
  "Give SPECIFIER the alist SPECS, less the locales that have died."
  (aset specifier 2 (window--filter (lambda (spec) (valid-specifier-locale-p (car spec))) specs))
  (run-hooks 'specifier-change-hook))

(defun set-specifier (specifier value &optional locale)
  "Give SPECIFIER the VALUE in LOCALE, and return VALUE.
LOCALE is a buffer, a window, a frame, or `global', the default."
  (let ((locale (or locale 'global))
        (specs (specifier--specs specifier)))
    (unless (valid-specifier-locale-p locale)
      (error "Invalid specifier locale: %S" locale))
    (check-valid-instantiator value (specifier-type specifier))
    (specifier--store specifier (cons (cons locale value) (remq (assq locale specs) specs)))
    value))

(defun specifier--select (specifier locale)
  "Return the specs of SPECIFIER that LOCALE picks, as in `remove-specifier'."
  (window--filter (lambda (spec)
                    (or (memq locale (list nil 'all (car spec))) (eq locale (type-of (car spec)))))
                  (specifier--specs specifier)))

(defun remove-specifier (specifier &optional locale)
  "Remove the value that SPECIFIER has in LOCALE; if that is nil or `all', every value.
LOCALE may also be `buffer', `window' or `frame', for all locales of that kind."
  (let ((removed (specifier--select specifier locale)))
    (specifier--store specifier (window--filter (lambda (spec) (not (memq spec removed)))
                                                (specifier--specs specifier)))
    nil))

(defun specifier-specs (specifier &optional locale)
  "Return the value that SPECIFIER has been given in LOCALE, or nil.
If LOCALE picks several, as in `remove-specifier', return a list of elements
\(LOCALE (nil . VALUE))."
  (let ((specs (specifier--select specifier locale)))
    (if (valid-specifier-locale-p locale)
        (cdar specs)
      (mapcar (lambda (spec) (list (car spec) (cons nil (cdr spec)))) specs))))

(defun specifier-instance (specifier &optional domain)
  "Return the value of SPECIFIER in DOMAIN, a frame or a window; by default the selected one.
In a window the first of its buffer, itself, its frame and `global' that has a
value decides, and failing those the fallback."
  (let* ((domain (or domain (selected-window)))
         (specs (specifier--specs specifier))
         (fallback (specifier-fallback specifier))
         (spec (or (cond ((window-live-p domain)
                          (or (assq (window-buffer domain) specs)
                              (assq domain specs)
                              (assq (window-frame domain) specs)))
                         ((frame-live-p domain) (assq domain specs))
                         (t (error "Invalid specifier domain: %S" domain)))
                   (assq 'global specs))))
    (cond (spec (cdr spec))
          ((specifierp fallback) (specifier-instance fallback domain))
          (t fallback))))

(defun specifier--refuse-change (symbol _value _operation _where)
  "Signal that the variable SYMBOL, which holds a specifier, cannot be set."
  (error "`%s' is a specifier: use `set-specifier' to change it" symbol))

(defmacro define-specifier (name type fallback doc)
  "Define NAME as a variable that always holds one specifier of TYPE, with FALLBACK and DOC."
  (declare (indent 3) (doc-string 4))
  `(progn
     (defvar ,name (specifier--make ,type ,fallback) ,doc)
     (add-variable-watcher ',name #'specifier--refuse-change)))

(provide 'specifier)
;;; specifier.el ends here
