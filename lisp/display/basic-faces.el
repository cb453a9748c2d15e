;;; basic-faces.el --- The faces that the editor itself draws with  -*- lexical-binding: t -*-

;;; Commentary:

;; Colors are given for terminals with 88 or more of them, on light and on dark backgrounds,
;; with plainer choices for the rest.

;;; Code:

(defgroup faces nil "How text looks." :group 'emacs)
(defgroup basic-faces nil "The standard faces." :group 'faces)

;;;; Text

(defface default '((t nil)) "The face under all others.")
(defface bold '((t :weight bold)) "Bold text.")
(defface italic '((((supports :slant italic)) :slant italic)
                  (((supports :underline t)) :underline t)
                  (t :slant italic))
  "Italic text.")
(defface bold-italic '((t :weight bold :slant italic)) "Bold italic text.")
(defface underline '((t :underline t)) "Underlined text.")
(defface fixed-pitch '((t :family "Monospace")) "Text whose characters have one width.")
(defface fixed-pitch-serif '((t :family "Monospace Serif")) "Fixed-width text with serifs.")
(defface variable-pitch '((t :family "Sans Serif")) "Proportional text, where there is any.")
(defface variable-pitch-text '((t :inherit variable-pitch)) "Longer proportional text.")

(defface shadow
  '((((min-colors 88) (background light)) :foreground "grey50")
    (((min-colors 88) (background dark)) :foreground "grey70")
    (((class color) (background light)) :foreground "green")
    (((class color) (background dark)) :foreground "yellow"))
  "Text that matters less than its surroundings.")

(defface link
  '((((min-colors 88) (background light)) :foreground "RoyalBlue3" :underline t)
    (((class color) (background light)) :foreground "blue" :underline t)
    (((min-colors 88) (background dark)) :foreground "cyan1" :underline t)
    (((class color) (background dark)) :foreground "cyan" :underline t)
    (t :inherit underline))
  "Links.")

(defface link-visited
  '((default :inherit link)
    (((class color) (background light)) :foreground "magenta4")
    (((class color) (background dark)) :foreground "violet"))
  "Links that have been followed.")

(defface error
  '((default :weight bold)
    (((min-colors 88) (background light)) :foreground "Red1")
    (((min-colors 88) (background dark)) :foreground "Pink")
    (((class color)) :foreground "red")
    (t :inverse-video t))
  "Errors and failures.")

(defface warning
  '((default :weight bold)
    (((min-colors 16)) :foreground "DarkOrange")
    (((class color)) :foreground "yellow"))
  "Warnings.")

(defface success
  '((default :weight bold)
    (((min-colors 16) (background light)) :foreground "ForestGreen")
    (((min-colors 88) (background dark)) :foreground "Green1")
    (((class color)) :foreground "green"))
  "Things that went well.")

(defface minibuffer-prompt
  '((((background dark)) :foreground "cyan")
    (t :foreground "medium blue"))
  "Prompts in the minibuffer.")

;;;; Highlighting

(defface highlight
  '((((min-colors 88) (background light)) :background "darkseagreen2")
    (((min-colors 88) (background dark)) :background "darkolivegreen")
    (((class color)) :background "green" :foreground "black")
    (t :inverse-video t))
  "Text that stands out, as under the mouse.")

(defface region
  '((default :extend t)
    (((min-colors 88) (background dark)) :background "blue3")
    (((min-colors 88) (background light)) :background "lightgoldenrod2")
    (((class color)) :background "blue" :foreground "white")
    (t :inverse-video t))
  "The active region.")

(defface secondary-selection
  '((default :extend t)
    (((min-colors 88) (background light)) :background "yellow1")
    (((min-colors 88) (background dark)) :background "SkyBlue4")
    (((class color)) :background "cyan" :foreground "black")
    (t :inverse-video t))
  "The secondary selection.")

(defface match
  '((((min-colors 88) (background light)) :background "khaki1")
    (((min-colors 88) (background dark)) :background "RoyalBlue3")
    (((class color) (background light)) :background "yellow" :foreground "black")
    (((class color) (background dark)) :background "blue" :foreground "white")
    (t :inverse-video t))
  "Matches in lists of search results.")

(defface isearch
  '((((min-colors 88) (background light)) :background "magenta3" :foreground "lightskyblue1")
    (((min-colors 88) (background dark)) :background "palevioletred2" :foreground "brown4")
    (((class color)) :background "magenta4" :foreground "cyan1")
    (t :inverse-video t))
  "The current match of a search.")

(defface lazy-highlight
  '((((min-colors 88) (background light)) :background "paleturquoise")
    (((min-colors 88) (background dark)) :background "paleturquoise4")
    (((class color)) :background "turquoise3")
    (t :underline t))
  "The other matches of a search.")

(defface show-paren-match
  '((((class color) (background light)) :background "turquoise")
    (((class color) (background dark)) :background "steelblue3")
    (t :inherit underline))
  "A parenthesis and its partner.")

(defface show-paren-match-expression '((t :inherit show-paren-match))
  "The whole expression between matching parentheses.")

(defface show-paren-mismatch
  '((((class color)) :foreground "white" :background "purple")
    (t :inverse-video t))
  "A parenthesis with the wrong partner, or none.")

(defface trailing-whitespace
  '((((class color)) :background "red1")
    (t :inverse-video t))
  "Blanks at the end of a line, when `show-trailing-whitespace' is on.")

;;;; Special characters

(defface escape-glyph
  '((((background dark)) :foreground "cyan")
    (t :foreground "brown"))
  "Characters that are shown as a sequence starting with ^ or \\.")

(defface homoglyph '((t :inherit escape-glyph)) "Stand-ins for characters that look alike.")
(defface nobreak-hyphen '((t :inherit escape-glyph)) "Soft and non-breaking hyphens.")

(defface nobreak-space
  '((((min-colors 88)) :inherit escape-glyph :underline t)
    (((class color)) :background "magenta")
    (t :inverse-video t))
  "Non-breaking spaces.")

(defface glyphless-char '((t :inherit underline)) "Characters that have no glyph to show.")

;;;; Around the text

(defface line-number '((t :inherit (shadow default))) "Line numbers.")
(defface line-number-current-line '((t :inherit line-number)) "The number of point's line.")
(defface line-number-major-tick '((t :inherit line-number :weight bold))
  "Line numbers chosen by `display-line-numbers-major-tick'.")
(defface line-number-minor-tick '((t :inherit line-number :weight bold))
  "Line numbers chosen by `display-line-numbers-minor-tick'.")

(defface fill-column-indicator
  '((t :inherit shadow :weight normal :slant normal :underline nil :strike-through nil
       :inverse-video nil))
  "The line that marks the fill column.")

(defface mode-line
  '((((min-colors 88)) :background "grey75" :foreground "black")
    (t :inverse-video t))
  "The base of all mode lines.")

(defface mode-line-active '((t :inherit mode-line)) "The mode line of the selected window.")

(defface mode-line-inactive
  '((default :inherit mode-line)
    (((min-colors 88) (background light)) :foreground "grey20" :background "grey90")
    (((min-colors 88) (background dark)) :foreground "grey80" :background "grey30"))
  "The mode lines of windows that are not selected.")

(defface mode-line-highlight '((t :inherit highlight)) "The part of a mode line under the mouse.")
(defface mode-line-emphasis '((t :weight bold)) "Parts of a mode line that call for attention.")
(defface mode-line-buffer-id '((t :weight bold)) "The buffer's name in a mode line.")

(defface header-line '((t :inherit mode-line :inverse-video nil :underline t)) "Header lines.")
(defface header-line-highlight '((t :inherit mode-line-highlight))
  "The part of a header line under the mouse.")

(defface tab-bar
  '((((min-colors 88)) :background "grey85" :foreground "black")
    (t :inverse-video t))
  "The tab bar.")

(defface tab-line '((t :inherit tab-bar)) "Tab lines.")
(defface tool-bar '((t :inherit tab-bar)) "Toolbars.")
(defface menu '((t :inverse-video t)) "The menu bar.")

(defface tty-menu-enabled-face
  '((((class color)) :foreground "yellow" :background "blue" :weight bold)
    (t :weight bold))
  "Menu items that can be chosen.")

(defface tty-menu-disabled-face
  '((((min-colors 16)) :foreground "lightgray" :background "blue")
    (((class color)) :foreground "white" :background "blue"))
  "Menu items that cannot be chosen.")

(defface tty-menu-selected-face
  '((((class color)) :background "red")
    (t :inverse-video t))
  "The current menu item.")

(defface vertical-border '((t :inherit mode-line-inactive))
  "The column between windows that are side by side.")
(defface child-frame-border '((t nil)) "The border of a child frame.")
(defface internal-border '((t nil)) "The inner border of a frame.")

;; Init files and themes set these, though a terminal draws nothing with them.
(defface fringe
  '((((class color) (background light)) :background "grey95")
    (((class color) (background dark)) :background "grey10")
    (t :background "gray"))
  "The fringes of a window on a graphic display.")
(defface cursor '((((background light)) :background "black") (t :background "white"))
  "The cursor on a graphic display.")
(defface mouse '((t nil)) "The mouse pointer on a graphic display.")
(defface border '((t nil)) "The outer border of a frame on a graphic display.")
(defface scroll-bar '((t nil)) "Scroll bars on a graphic display.")
(defface tooltip '((t :inherit variable-pitch)) "Tooltips on a graphic display.")
(defface window-divider '((t :foreground "gray60")) "Dividers on a graphic display.")
(defface window-divider-first-pixel '((t :foreground "gray80")) "The first edge of a divider.")
(defface window-divider-last-pixel '((t :foreground "gray40")) "The last edge of a divider.")

;;;; Help

(defface help-argument-name '((t :inherit italic)) "Argument names in help text.")

(defface help-key-binding
  '((((min-colors 88) (background light)) :background "grey96" :foreground "DarkBlue")
    (((min-colors 88) (background dark)) :background "grey19" :foreground "LightBlue")
    (t :weight bold))
  "Keys in help text and messages.")

(defface read-multiple-choice-face '((t :inherit (help-key-binding underline) :weight bold))
  "The key of a choice in a multiple-choice prompt.")

(defface separator-line '((t :foreground "ForestGreen" :underline t :extend t))
  "Lines that separate the parts of a text.")

(provide 'basic-faces)
;;; basic-faces.el ends here
