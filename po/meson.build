i18n.gettext('boxwood', preset: 'glib', args: ['--add-comments=Translators', '--add-location=file'])
