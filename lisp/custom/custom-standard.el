;;; custom-standard.el --- The standard groups and the built-in options  -*- lexical-binding: t -*-

;;; Commentary:

;; The groups that libraries attach their own to, and what `defcustom' would say of the
;; options that the TypeScript code defines.

;;; Code:

(pcase-dolist (`(,parent . ,groups)
               '((nil (emacs "All the settings of the editor."))
                 (emacs (editing "Changing text.") (convenience "Ways of saving effort.")
                        (files "Visiting and saving files.") (text "Writing prose.")
                        (data "Files of data.") (programming "Writing programs.")
                        (applications "Programs that run in the editor.")
                        (development "Extending the editor.") (external "Other programs.")
                        (environment "Fitting in with the terminal and the system.")
                        (comm "Networks and communication.") (multimedia "Sound.")
                        (faces "Colours and styles of text.") (local "Settings of this site."))
                 (editing (editing-basics "The most basic editing.")
                          (killing "Cutting and pasting.")
                          (indent "Indentation.") (fill "Breaking lines.")
                          (undo "Undoing changes.")
                          (matching "Searching and matching.") (emulations "Other editors' keys.")
                          (electricity "Typing that does more than insert."))
                 (text (outlines "Text with headings.") (wp "Word processing."))
                 (programming (languages "Modes for programming languages.")
                              (tools "Tools for programmers."))
                 (applications (games "Games.") (mail "Mail.") (news "News."))
                 (development (extensions "Libraries for Lisp programs.") (debug "Debugging Lisp.")
                              (internal "The editor's workings.") (maint "Maintaining packages.")
                              (docs "Documentation."))
                 (external (processes "Subprocesses.") (unix "Unix tools."))
                 (environment (display "How text is shown.") (keyboard "Reading keys.")
                              (terminals "Terminals.") (i18n "Languages and scripts."))
                 (help (customize "Customization itself."))))
  (pcase-dolist (`(,group ,doc) groups)
    (put group 'group-documentation doc)
    (when parent (custom-add-to-group parent group 'custom-group))))

(pcase-dolist (`(,group ,type . ,options)
               '((fill integer fill-column left-margin)
                 (indent integer tab-width)
                 (indent boolean indent-tabs-mode)
                 (matching boolean case-fold-search)
                 (editing-basics boolean mark-even-if-inactive words-include-escapes
                                 parse-sexp-ignore-comments delete-by-moving-to-trash)
                 (undo integer undo-limit undo-strong-limit)
                 (display boolean truncate-lines word-wrap ctl-arrow visible-bell inverse-video
                          show-trailing-whitespace indicate-empty-lines
                          highlight-nonselected-windows)
                 (display sexp truncate-partial-width-windows cursor-type line-spacing
                          display-line-numbers ring-bell-function message-log-max
                          nobreak-char-display)
                 (mode-line sexp mode-line-format header-line-format)
                 (windows integer scroll-margin scroll-step scroll-conservatively hscroll-margin
                          next-screen-context-lines)
                 (windows number hscroll-step maximum-scroll-margin)
                 (windows sexp scroll-preserve-screen-position auto-hscroll-mode
                          window-combination-limit window-combination-resize)
                 (minibuffer boolean enable-recursive-minibuffers history-delete-duplicates
                             completion-ignore-case read-buffer-completion-ignore-case
                             use-short-answers)
                 (minibuffer sexp history-length resize-mini-windows max-mini-window-height
                             minibuffer-prompt-properties)
                 (keyboard number echo-keystrokes)
                 (auto-save sexp auto-save-interval auto-save-timeout)
                 (files boolean create-lockfiles write-region-inhibit-fsync)
                 (files (repeat string) completion-ignored-extensions)
                 (processes (repeat (choice directory (const nil))) exec-path)
                 (processes file shell-file-name)
                 (debug sexp debug-on-error debug-on-quit debug-ignored-errors)
                 (internal integer max-lisp-eval-depth gc-cons-threshold)
                 (lisp boolean load-prefer-newer)))
  (dolist (option options)
    (when (and (default-boundp option) (not (get option 'standard-value)))
      (put option 'standard-value (list (custom-quote (default-value option))))
      (put option 'custom-type type)
      (custom-add-to-group group option 'custom-variable))))

(provide 'custom-standard)
;;; custom-standard.el ends here
