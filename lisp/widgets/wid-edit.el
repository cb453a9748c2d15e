;;; wid-edit.el --- Forms made of buttons and fields  -*- lexical-binding: t -*-

;;; Commentary:

;; Insert widgets with `widget-create' and text with `widget-insert', use `widget-keymap',
;; and finish with `widget-setup'.  wid-controls.el has the commands and the simple widgets,
;; wid-groups.el those made of others, and wid-types.el the types of Lisp values.

;;; Code:

(require 'wid-core)
(require 'wid-controls)
(require 'wid-groups)
(require 'wid-types)

;;;###autoload (autoload 'widget-create "wid-edit")
;;;###autoload (autoload 'widget-convert "wid-edit")
;;;###autoload (autoload 'widget-insert "wid-edit")
;;;###autoload (autoload 'widget-delete "wid-edit")

(provide 'wid-edit)
;;; wid-edit.el ends here
