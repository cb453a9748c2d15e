;;; global-keymaps.el --- The global keymap and its prefix keys  -*- lexical-binding: t -*-

;;; Commentary:

;; Only the prefixes and the self-inserting characters are bound here.
;; Every other key is bound beside its command.

;;; Code:

(defvar global-map (current-global-map)
  "The keymap that applies in every buffer, unless another overrides it.")

(defvar esc-map (make-keymap) "The keymap for keys that follow ESC, and so for meta keys.")
(defvar ctl-x-map (make-keymap) "The keymap for keys that follow \\`C-x'.")
(defvar ctl-x-4-map (make-sparse-keymap) "The keymap for commands that use another window.")
(defvar ctl-x-5-map (make-sparse-keymap) "The keymap for commands that use another frame.")
(defvar ctl-x-r-map (make-sparse-keymap) "The keymap for registers, rectangles and bookmarks.")
(defvar ctl-x-x-map (make-sparse-keymap) "The keymap for commands on the current buffer.")
(defvar tab-prefix-map (make-sparse-keymap) "The keymap for tab bar commands.")
(defvar window-prefix-map (make-sparse-keymap) "The keymap for less common window commands.")
(defvar narrow-map (make-sparse-keymap) "The keymap for narrowing commands.")
(defvar abbrev-map (make-sparse-keymap) "The keymap for abbrev commands.")
(defvar help-map (make-sparse-keymap) "The keymap for keys that follow the help key.")
(defvar goto-map (make-sparse-keymap) "The keymap for commands that go to a place.")
(defvar search-map (make-sparse-keymap) "The keymap for searching and highlighting commands.")
(defvar mode-specific-map (make-sparse-keymap)
  "The global keymap for keys that follow \\`C-c', which belong to modes and to you.")

(fset 'ESC-prefix esc-map)
(fset 'Control-X-prefix ctl-x-map)
(fset 'ctl-x-4-prefix ctl-x-4-map)
(fset 'ctl-x-5-prefix ctl-x-5-map)
(fset 'help-command help-map)
(fset 'mode-specific-command-prefix mode-specific-map)

(define-key global-map [(?\s . ?~)] 'self-insert-command)
(define-key global-map [(128 . #x3fffff)] 'self-insert-command)

(define-key global-map "\e" 'ESC-prefix)
(define-key global-map "\C-x" 'Control-X-prefix)
(define-key global-map "\C-c" 'mode-specific-command-prefix)
(define-key global-map "\C-h" 'help-command)
(define-key global-map [help] 'help-command)
(define-key global-map [f1] 'help-command)
(define-key global-map [menu-bar] (make-sparse-keymap "menu-bar"))

(define-key esc-map "g" goto-map)
(define-key esc-map "s" search-map)

(define-key ctl-x-map "4" 'ctl-x-4-prefix)
(define-key ctl-x-map "5" 'ctl-x-5-prefix)
(define-key ctl-x-map "a" abbrev-map)
(define-key ctl-x-map "n" narrow-map)
(define-key ctl-x-map "r" ctl-x-r-map)
(define-key ctl-x-map "t" tab-prefix-map)
(define-key ctl-x-map "w" window-prefix-map)
(define-key ctl-x-map "x" ctl-x-x-map)

;; Keys that are named for what they do.
(define-key global-map [insertline] 'open-line)
(define-key global-map [open] 'find-file)
(define-key global-map [again] 'repeat-complex-command)
(define-key global-map [find] 'search-forward)
(define-key global-map [menu] 'execute-extended-command)
(define-key global-map [XF86Back] 'previous-buffer)
(define-key global-map [XF86Forward] 'next-buffer)
(define-key global-map [M-begin] 'beginning-of-buffer-other-window)
(define-key esc-map [begin] 'beginning-of-buffer-other-window)

(provide 'global-keymaps)
;;; global-keymaps.el ends here
