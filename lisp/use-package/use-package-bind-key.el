;;; use-package-bind-key.el --- Keywords that bind keys  -*- lexical-binding: t -*-

;;; Commentary:

;; :bind, :bind-keymap and their starred forms, on top of bind-key.el.

;;; Code:

(require 'use-package-core)
(require 'bind-key)

(defun use-package--key-p (object)
  "Return non-nil if OBJECT is a way of writing a key sequence."
  (or (stringp object) (vectorp object)))

(defun use-package-normalize-binder (name keyword args)
  "Return ARGS of KEYWORD as one flat list for `bind-keys'.  A key alone runs NAME."
  (let (flat)
    (while args
      (pcase (pop args)
        ((and (or :continue :exit) option) (push option flat))
        ((and (pred keywordp) option) (setq flat `(,(pop args) ,option ,@flat)))
        ((and (pred use-package--key-p) key) (push (cons key (use-package-as-symbol name)) flat))
        ((and `(,(pred use-package--key-p) . ,command) pair
              (guard (use-package-recognize-function
                      command t (lambda (item) (stringp (car-safe item))))))
         (push pair flat))
        ((and (pred proper-list-p) group) (setq args (append group args)))
        (other (use-package-error (format "%s wants (KEY . COMMAND), not %S" keyword other)))))
    (nreverse flat)))

(dolist (keyword '(:bind :bind* :bind-keymap :bind-keymap*))
  (defalias (intern (format "use-package-normalize/%s" keyword)) #'use-package-normalize-binder))

(defun use-package-autoloads/:bind (name keyword bindings)
  "Return what to autoload from NAME for BINDINGS, those of KEYWORD."
  (use-package-autoloads-mode
   name keyword
   (mapcan (lambda (item)
             (and (use-package--key-p (car-safe item))
                  (list (if (stringp (car-safe (cdr item))) (cdr item) item))))
           bindings)))

(defalias 'use-package-autoloads/:bind* #'use-package-autoloads/:bind)

(defun use-package-handler/:bind (name keyword bindings rest state)
  "Make BINDINGS, those of KEYWORD, after the forms for REST and STATE of NAME."
  (append (use-package-process-keywords name rest state)
          `((,(if (eq keyword :bind*) 'bind-keys* 'bind-keys) :package ,name ,@bindings))))

(defalias 'use-package-handler/:bind* #'use-package-handler/:bind)

(defun use-package-autoload-keymap (keymap-symbol package override)
  "Load PACKAGE, bind the keys just typed to its KEYMAP-SYMBOL, and read them again.
With OVERRIDE, bind them as `bind-key*' does."
  (require package)
  (unless (and (boundp keymap-symbol) (keymapp (symbol-value keymap-symbol)))
    (use-package-error (format "%s does not define the keymap %s" package keymap-symbol)))
  (let ((keys (this-command-keys-vector))
        (keymap (symbol-value keymap-symbol)))
    (define-key (if override override-global-map global-map) keys keymap)
    (setq prefix-arg current-prefix-arg
          unread-command-events (nconc (mapcar (lambda (event) (cons t event)) keys)
                                       unread-command-events))))

(defun use-package-handler/:bind-keymap (name keyword pairs rest state)
  "Bind the keys of PAIRS, those of KEYWORD, to keymaps that are loaded from NAME when used.
The forms for REST and STATE come first."
  (let ((override (eq keyword :bind-keymap*)))
    (append (use-package-process-keywords name rest state)
            (mapcar (pcase-lambda (`(,key . ,keymap))
                      `(,(if override 'bind-key* 'bind-key)
                        ,key
                        (lambda ()
                          (interactive)
                          (use-package-autoload-keymap ',keymap ',(use-package-as-symbol name)
                                                       ,override))))
                    pairs))))

(defalias 'use-package-handler/:bind-keymap* #'use-package-handler/:bind-keymap)

(provide 'use-package-bind-key)
;;; use-package-bind-key.el ends here
