// Generated from /api/v1/openapi.json by `npm run api-types`. Do not edit.
export interface paths {
    "/session": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Sign in, and get a session cookie */
        post: operations["Account_signIn"];
        /** Sign out */
        delete: operations["Account_signOut"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Who is signed in */
        get: operations["Account_me"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Change the caller's mail address */
        patch: operations["Account_changeProfile"];
        trace?: never;
    };
    "/me/password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** Change the caller's password, which ends their other sessions */
        put: operations["Account_changePassword"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/tokens": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The caller's API tokens */
        get: operations["Account_listTokens"];
        put?: never;
        /** Create an API token */
        post: operations["Account_createToken"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/tokens/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Revoke an API token */
        delete: operations["Account_revokeToken"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/ai-prompts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The prompts that can be run */
        get: operations["AiPrompts_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/ai-prompts/{name}/run": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Run a prompt on an item or on a text */
        post: operations["AiPrompts_run"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/audit": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The audit trail, the newest first */
        get: operations["Audit_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What was done to an item */
        get: operations["Audit_history"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/automation/rules": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The rules, in the order in which they run */
        get: operations["Automation_list"];
        put?: never;
        /** Add a rule */
        post: operations["Automation_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/automation/rules/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a rule */
        get: operations["Automation_read"];
        put?: never;
        post?: never;
        /** Delete a rule */
        delete: operations["Automation_remove"];
        options?: never;
        head?: never;
        /** Change, move, enable or disable a rule */
        patch: operations["Automation_change"];
        trace?: never;
    };
    "/automation/steps": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The validations and actions that rules can use */
        get: operations["Automation_steps"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/automation/log": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What fired, the newest first */
        get: operations["Automation_log"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cluster": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The nodes, as of their last heartbeats */
        get: operations["Cluster_status"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cluster/index": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The index of the node that answers, once it has caught up */
        get: operations["Cluster_describeIndex"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cluster/reindex": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Rebuild indexes from the database, while search goes on */
        post: operations["Cluster_reindex"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cluster/compare": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Have every node report its digest as of now */
        post: operations["Cluster_compare"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cluster/advisories": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Advisories, the newest first */
        get: operations["Cluster_listAdvisories"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cluster/dead-letters": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The oldest dead letters */
        get: operations["Cluster_listDeadLetters"];
        put?: never;
        post?: never;
        /** Discard all dead letters */
        delete: operations["Cluster_clearDeadLetters"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cron/jobs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List cron jobs */
        get: operations["Cron_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/cron/jobs/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Change a job's schedule, or turn it on or off */
        patch: operations["Cron_change"];
        trace?: never;
    };
    "/cron/jobs/{name}/runs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A job's runs, the newest first */
        get: operations["Cron_runs"];
        put?: never;
        /** Have the master run a job now */
        post: operations["Cron_runNow"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/files/{path}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description May hold slashes. */
                path: string;
            };
            cookie?: never;
        };
        /** The bytes at a path */
        get: operations["Downloads_atPath"];
        /** Store a file at a path, as a new document or a new version */
        put: operations["Uploads_atPath"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/content": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A version's bytes */
        get: operations["Downloads_content"];
        /** Add a version */
        put: operations["Uploads_newVersion"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/text": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The extracted text; empty if there is none */
        get: operations["Downloads_text"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/zip": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A folder as a ZIP archive */
        get: operations["Downloads_folderZip"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/zip": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Several items as a ZIP archive */
        get: operations["Downloads_selectionZip"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/extraction": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Items that wait for extraction, or could not be read */
        get: operations["Extraction_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/extraction/retry": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Extract all items in some states again */
        post: operations["Extraction_retryAll"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/extraction/retry": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Extract an item's text again */
        post: operations["Extraction_retry"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/paths/{path}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description May hold slashes. */
                path: string;
            };
            cookie?: never;
        };
        /** The item at a path */
        get: operations["Items_atPath"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read an item */
        get: operations["Items_read"];
        put?: never;
        post?: never;
        /** Move an item to the trash, or delete it for good */
        delete: operations["Items_delete"];
        options?: never;
        head?: never;
        /** Rename, move or describe an item */
        patch: operations["Items_edit"];
        trace?: never;
    };
    "/items/{id}/restore": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Bring an item back from the trash */
        post: operations["Items_restore"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/trash/children": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Empty the caller's trash */
        delete: operations["Items_emptyTrash"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/children": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List children, folders first */
        get: operations["Items_children"];
        put?: never;
        /** Create a folder or a record */
        post: operations["Items_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/ancestors": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The readable items above an item, from the root down */
        get: operations["Items_ancestors"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/copy": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Copy an item or a template, with all below it */
        post: operations["Items_copy"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/marks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Whether the caller has bookmarked or subscribes to an item */
        get: operations["Marks_read"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/bookmarks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The caller's bookmarked items */
        get: operations["Marks_listBookmarks"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/bookmarks/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** Bookmark an item */
        put: operations["Marks_addBookmark"];
        post?: never;
        /** Remove an item's bookmark */
        delete: operations["Marks_removeBookmark"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/subscriptions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The items that the caller subscribes to */
        get: operations["Marks_listSubscriptions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/subscriptions/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** Get mails about changes to an item and all below it */
        put: operations["Marks_subscribe"];
        post?: never;
        /** End a subscription */
        delete: operations["Marks_unsubscribe"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/notes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** An item's notes, the newest first */
        get: operations["Notes_list"];
        put?: never;
        /** Add a note */
        post: operations["Notes_add"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/notes/{noteId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Delete one of the caller's notes */
        delete: operations["Notes_remove"];
        options?: never;
        head?: never;
        /** Change one of the caller's notes */
        patch: operations["Notes_change"];
        trace?: never;
    };
    "/ocr-templates": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The OCR templates */
        get: operations["OcrTemplates_list"];
        put?: never;
        /** Create an OCR template */
        post: operations["OcrTemplates_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/ocr-parsers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The parsers that zones can use */
        get: operations["OcrTemplates_parsers"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/ocr-templates/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** One OCR template */
        get: operations["OcrTemplates_get"];
        /** Replace an OCR template */
        put: operations["OcrTemplates_replace"];
        post?: never;
        /** Delete an OCR template and its sample */
        delete: operations["OcrTemplates_delete"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/ocr-templates/{id}/sample": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** Give a template its sample, a PDF or a picture */
        put: operations["OcrTemplates_putSample"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/ocr-templates/{id}/sample/{page}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A page of the sample, straightened */
        get: operations["OcrTemplates_samplePage"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/ocr-templates/{id}/try": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Show what each zone reads */
        post: operations["OcrTemplates_tryOut"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/apply-ocr-template": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Fill a scan's properties by the template that fits it */
        post: operations["OcrTemplates_apply"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/permissions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Who has access, and from where */
        get: operations["Permissions_read"];
        /** Replace an item's own grants */
        put: operations["Permissions_set"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/principals": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Find users and roles to share with */
        get: operations["Permissions_principals"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/plugins": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The plugins, and the files that did not load */
        get: operations["Plugins_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/plugins/reload": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Have every node load the plugins folder again */
        post: operations["Plugins_reload"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/plugins/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Enable or disable a plugin on all nodes */
        patch: operations["Plugins_change"];
        trace?: never;
    };
    "/plugins/{name}/call": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Call a REST plugin, with the query as its params */
        post: operations["Plugins_call"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/version-numbering": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** How versions are numbered, and what an upload may ask for */
        get: operations["Plugins_numberingInUse"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What kind of preview there is, and of how many pages */
        get: operations["Previews_describe"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/converters": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The enabled converter plugins that take the document */
        get: operations["Previews_converters"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/thumbnail": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A small image of the first page */
        get: operations["Previews_thumbnail"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/pages/{page}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** An image of one page */
        get: operations["Previews_page"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/convert": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The document as PDF or PDF/A, or a page as PNG or SVG */
        get: operations["Previews_convert"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/property-groups": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The definitions of property groups */
        get: operations["Properties_list"];
        /** Replace the definitions, given as OpenKM's XML */
        put: operations["Properties_define"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/property-groups/xml": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The definitions as they were given */
        get: operations["Properties_source"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/properties/{group}/form": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A group's form for an item, as its plugins shape it */
        get: operations["Properties_form"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/properties/{group}/suggestions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What a field's plugin suggests for a text */
        get: operations["Properties_suggest"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/properties/{group}/autocomplete": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** The values that a group's plugin proposes. Nothing is stored */
        post: operations["Properties_complete"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/properties/{group}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** Set an item's values in a group */
        put: operations["Properties_set"];
        post?: never;
        /** Take a group off an item */
        delete: operations["Properties_remove"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/replication": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** How far this target is */
        get: operations["Replication_summary"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/replication/run": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Fetch and apply now; answers when finished */
        post: operations["Replication_run"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/replication/test": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Try the saved settings */
        post: operations["Replication_test"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/replication/compare": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Compare the target folder with the source */
        post: operations["Replication_compare"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/replication/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Fetched events, the newest first */
        get: operations["Replication_events"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/replication/conflicts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Dismiss conflicts: all, or those up to an event's id */
        delete: operations["Replication_dismiss"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/reports/{name}/form": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A report's form */
        get: operations["Reports_form"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/reports/{name}/suggestions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What a field of a report's form suggests for a text */
        get: operations["Reports_suggest"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/reports/{name}/autocomplete": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** The values that the plugin of a report's form proposes */
        post: operations["Reports_complete"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/reports/{name}/run": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Run a report */
        post: operations["Reports_run"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/reports/{name}/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** All of a report's rows, as CSV */
        post: operations["Reports_export"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/runs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Runs, the newest first */
        get: operations["Runs_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/runs/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A run */
        get: operations["Runs_get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/runs/{id}/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What happened in a run, the newest first */
        get: operations["Runs_history"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/runs/{id}/diagram": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The run's version of its workflow, without scripts, forms and mails */
        get: operations["Runs_diagram"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/runs/{id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Try the failed step again */
        post: operations["Runs_retry"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/runs/{id}/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Cancel a run and the runs it started */
        post: operations["Runs_cancel"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/scripts/run": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Run a script. Its failure is the `error` of a 200 */
        post: operations["Scripts_run"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/scripts/check": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Check a script's syntax without running it */
        post: operations["Scripts_check"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/scripts/libraries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List every library */
        get: operations["ScriptLibrary_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/scripts/libraries/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a library */
        get: operations["ScriptLibrary_get"];
        /** Create or replace a library */
        put: operations["ScriptLibrary_save"];
        post?: never;
        /** Delete a library */
        delete: operations["ScriptLibrary_remove"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/scripts/scheduled": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List every scheduled script */
        get: operations["ScheduledScript_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/scripts/scheduled/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a scheduled script */
        get: operations["ScheduledScript_get"];
        /** Create or replace a scheduled script */
        put: operations["ScheduledScript_save"];
        post?: never;
        /** Delete a scheduled script */
        delete: operations["ScheduledScript_remove"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/scripts/data-sources": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List every data source */
        get: operations["ScriptDataSource_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/scripts/data-sources/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a data source */
        get: operations["ScriptDataSource_get"];
        /** Create or replace a data source */
        put: operations["ScriptDataSource_save"];
        post?: never;
        /** Delete a data source */
        delete: operations["ScriptDataSource_remove"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/scripts/hosts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List every host */
        get: operations["ScriptHost_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/scripts/hosts/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a host */
        get: operations["ScriptHost_get"];
        /** Create or replace a host */
        put: operations["ScriptHost_save"];
        post?: never;
        /** Delete a host */
        delete: operations["ScriptHost_remove"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/search": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Find items */
        get: operations["Search_find"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/search/suggestions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Complete the last word of a query */
        get: operations["Search_suggest"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/search/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** All matches, as a CSV list or a ZIP archive */
        get: operations["Search_export"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/saved-searches": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The caller's saved searches */
        get: operations["Search_listSaved"];
        put?: never;
        /** Save a search, replacing one of that name */
        post: operations["Search_save"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/saved-searches/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Delete a saved search */
        delete: operations["Search_removeSaved"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/settings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The settings that can change at run time, without secrets */
        get: operations["Settings_read"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Change settings on all nodes; null resets one */
        patch: operations["Settings_change"];
        trace?: never;
    };
    "/settings/definitions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What each of those settings means */
        get: operations["Settings_definitions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/transfer/batches": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Create many items at once, from a line of JSON and the bytes of their files */
        post: operations["Transfer_importBatch"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/transfer/attachments/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** Give an imported mail's attachment its metadata, unless it has been changed */
        put: operations["Transfer_describeAttachment"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/transfer/items/{id}/children": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A folder's items with their history, metadata and permissions */
        get: operations["Transfer_children"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/transfer/paths/{path}": {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description May hold slashes. */
                path: string;
            };
            cookie?: never;
        };
        /** The item at a path in OpenKM's layout */
        get: operations["Transfer_atPath"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/tasks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The caller's own and pooled tasks, the newest first */
        get: operations["Tasks_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/tasks/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A task with its form */
        get: operations["Tasks_get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/tasks/{id}/claim": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Take a task out of its pool */
        post: operations["Tasks_claim"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/tasks/{id}/release": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Give a task back to its pool */
        post: operations["Tasks_release"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/tasks/{id}/reassign": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Give a task to other users */
        post: operations["Tasks_reassign"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/tasks/{id}/suggestions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What a field of the form suggests for a text */
        get: operations["Tasks_suggest"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/tasks/{id}/autocomplete": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** The values that the form's plugin proposes */
        post: operations["Tasks_propose"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/tasks/{id}/uploads/{field}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** Store the file of an upload field; its id is the field's value */
        put: operations["Tasks_upload"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/tasks/{id}/complete": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Complete a task */
        post: operations["Tasks_complete"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/checkin": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Add a version and end the check-out */
        post: operations["Uploads_checkIn"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/users": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List users */
        get: operations["Users_list"];
        put?: never;
        /** Create a user, and any new role of theirs */
        post: operations["Users_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/users/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Read a user */
        get: operations["Users_read"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Change or deactivate a user */
        patch: operations["Users_change"];
        trace?: never;
    };
    "/roles": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List roles */
        get: operations["Users_listRoles"];
        put?: never;
        /** Create a role */
        post: operations["Users_createRole"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/roles/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Delete a role, and take it from its members */
        delete: operations["Users_removeRole"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/versions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List versions, the newest first */
        get: operations["Versions_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/versions/{version}/restore": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Make an older version the current one */
        post: operations["Versions_restore"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/lock": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Lock a document */
        post: operations["Versions_lock"];
        /** Unlock a document, or cancel its check-out */
        delete: operations["Versions_unlock"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/checkout": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Lock a document until it is checked in */
        post: operations["Versions_checkOut"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/views": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The reports, folder views, searches and computed properties that plugins offer the caller */
        get: operations["Views_offer"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/computed-properties": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What item-properties plugins say about an item */
        get: operations["Views_describe"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/views/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A folder or a category, as a paginator plugin lists it */
        get: operations["Views_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/searches/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Find items with a search plugin */
        get: operations["Views_find"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/searches/{name}/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** All that a search plugin finds, as a CSV list or a ZIP archive */
        get: operations["Views_export"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/workflows": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The newest version of each workflow */
        get: operations["Workflows_list"];
        put?: never;
        /** Deploy a workflow, or its next version */
        post: operations["Workflows_deploy"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/workflows/check": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** A definition's faults, without deploying it */
        post: operations["Workflows_check"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/workflows/preview-form": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** The fields of a form's XML */
        post: operations["Workflows_preview"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/workflows/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A workflow and its definition */
        get: operations["Workflows_get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** Retire a workflow, or bring it back */
        patch: operations["Workflows_retire"];
        trace?: never;
    };
    "/workflows/{name}/versions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** A workflow's versions, the newest first */
        get: operations["Workflows_versions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/items/{id}/workflows": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The workflows that the caller may start on an item */
        get: operations["Workflows_startable"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/workflows/{name}/form": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** The form that starts a run */
        get: operations["Workflows_form"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/workflows/{name}/suggestions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** What a field of the form suggests for a text */
        get: operations["Workflows_suggest"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/workflows/{name}/autocomplete": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** The values that the form's plugin proposes */
        post: operations["Workflows_propose"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/workflows/{name}/uploads/{field}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** Store the file of a start form's upload field; its id is the field's value */
        put: operations["Workflows_upload"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/workflows/{name}/runs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Start a run */
        post: operations["Workflows_start"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        Health: {
            status: string;
            detail?: string;
        };
        User: {
            name: string;
            email: string | null;
            roles: string[];
            active: boolean;
            /** Format: date-time */
            createdAt: string;
        };
        Token: {
            /** Format: uuid */
            id: string;
            name: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            expiresAt: string | null;
        };
        AiPrompt: {
            name: string;
            label: string;
            description: string | null;
            onItem: boolean;
            onText: boolean;
            takesQuestion: boolean;
        };
        AuditEntry: {
            id: number;
            /** Format: date-time */
            at: string;
            actor: string;
            action: string;
            details: {
                [key: string]: unknown;
            } | null;
            address: string | null;
            /** Format: uuid */
            itemId: string | null;
            subject: string | null;
        };
        Rule: {
            name: string;
            /** @enum {string} */
            event: "doc_create" | "doc_update" | "doc_delete" | "doc_rename" | "doc_purge" | "doc_move" | "doc_restore_version" | "doc_download_from_ui" | "doc_download_from_ui_for_preview" | "doc_virus_detected" | "rec_create" | "rec_delete" | "rec_purge" | "rec_move" | "rec_rename" | "fld_create" | "fld_delete" | "fld_rename" | "fld_purge" | "fld_move" | "mail_create" | "mail_delete" | "mail_purge" | "mail_move" | "mail_download_from_ui" | "doc_mail_from_ui_for_preview" | "mail_text_extractor" | "text_extractor" | "node_export_zip" | "prop_group_get_all" | "prop_group_add" | "prop_group_set" | "prop_group_remove" | "task_create" | "task_update" | "task_delete" | "user_create" | "user_login" | "user_logout" | "note_create" | "note_update" | "note_delete";
            /** @enum {string} */
            at: "pre" | "post";
            /** @default true */
            enabled: boolean;
            /** @default [] */
            validations: {
                plugin: string;
                /** @default {} */
                params: {
                    [key: string]: unknown;
                };
                /**
                 * @description It must not hold.
                 * @default false
                 */
                negate: boolean;
            }[];
            actions: {
                plugin: string;
                /** @default {} */
                params: {
                    [key: string]: unknown;
                };
            }[];
            /** Format: uuid */
            id: string;
            /** @description Its place in the order in which rules run. */
            position: number;
        };
        RuleStep: {
            /** @enum {string} */
            kind: "action" | "validation";
            name: string;
            label: string;
            description: string | null;
            parameters: {
                name: string;
                label?: string;
                /** @enum {string} */
                type: "text" | "textarea" | "number" | "boolean" | "code" | "user" | "role" | "folder";
                required?: boolean;
                description?: string;
            }[];
            /** @description Null if it suits all. */
            events: ("doc_create" | "doc_update" | "doc_delete" | "doc_rename" | "doc_purge" | "doc_move" | "doc_restore_version" | "doc_download_from_ui" | "doc_download_from_ui_for_preview" | "doc_virus_detected" | "rec_create" | "rec_delete" | "rec_purge" | "rec_move" | "rec_rename" | "fld_create" | "fld_delete" | "fld_rename" | "fld_purge" | "fld_move" | "mail_create" | "mail_delete" | "mail_purge" | "mail_move" | "mail_download_from_ui" | "doc_mail_from_ui_for_preview" | "mail_text_extractor" | "text_extractor" | "node_export_zip" | "prop_group_get_all" | "prop_group_add" | "prop_group_set" | "prop_group_remove" | "task_create" | "task_update" | "task_delete" | "user_create" | "user_login" | "user_logout" | "note_create" | "note_update" | "note_delete")[] | null;
            at: ("pre" | "post")[];
        };
        Firing: {
            id: number;
            /** Format: date-time */
            at: string;
            /** Format: uuid */
            ruleId: string;
            rule: string;
            /** @enum {string} */
            event: "doc_create" | "doc_update" | "doc_delete" | "doc_rename" | "doc_purge" | "doc_move" | "doc_restore_version" | "doc_download_from_ui" | "doc_download_from_ui_for_preview" | "doc_virus_detected" | "rec_create" | "rec_delete" | "rec_purge" | "rec_move" | "rec_rename" | "fld_create" | "fld_delete" | "fld_rename" | "fld_purge" | "fld_move" | "mail_create" | "mail_delete" | "mail_purge" | "mail_move" | "mail_download_from_ui" | "doc_mail_from_ui_for_preview" | "mail_text_extractor" | "text_extractor" | "node_export_zip" | "prop_group_get_all" | "prop_group_add" | "prop_group_set" | "prop_group_remove" | "task_create" | "task_update" | "task_delete" | "user_create" | "user_login" | "user_logout" | "note_create" | "note_update" | "note_delete";
            user: string;
            node: string;
            /** Format: uuid */
            itemId: string | null;
            path: string | null;
            /** @enum {string} */
            outcome: "done" | "refused" | "failed" | "waiting" | "running";
            message: string | null;
        };
        Cluster: {
            head: number;
            master: string | null;
            nodes: components["schemas"]["Node"][];
        };
        Node: {
            ready: boolean;
            applied: number;
            items: number;
            appliedFromBroker: number;
            appliedFromLog: number;
            /** @enum {string|null} */
            source: "disk" | "snapshot" | "database" | null;
            rebuild: {
                done: number;
                total: number;
            } | null;
            comparison: {
                asOf: number;
                digest: string;
            } | null;
            id: string;
            name: string;
            up: boolean;
            preferred: boolean;
            /** Format: date-time */
            startedAt: string;
            /** Format: date-time */
            seenAt: string;
            connections: {
                broker: boolean | null;
                redis: boolean | null;
                datastore: boolean;
            };
        };
        Advisory: {
            id: number;
            /** Format: date-time */
            at: string;
            /** @enum {string} */
            kind: "node-joined" | "node-left" | "master-elected" | "message-dead-lettered";
            node: string;
            detail: string | null;
        };
        DeadLetter: {
            /** Format: date-time */
            at: string;
            node: string;
            topic: string;
            reason: string;
            deliveries: number;
            size: number;
            excerpt: string;
        };
        CronJob: {
            name: string;
            description: string;
            schedule: string;
            enabled: boolean;
            /** Format: date-time */
            nextRunAt: string | null;
            lastRun: components["schemas"]["CronRun"] | null;
        };
        CronRun: {
            id: number;
            /** Format: date-time */
            scheduledFor: string;
            requestedBy: string | null;
            node: string | null;
            /** Format: date-time */
            startedAt: string | null;
            /** Format: date-time */
            finishedAt: string | null;
            message: string | null;
            /** @enum {string|null} */
            outcome: "success" | "failure" | "interrupted" | null;
        };
        Item: {
            /** Format: uuid */
            id: string;
            revision: number;
            /** @enum {string} */
            type: "folder" | "document" | "record" | "mail";
            name: string;
            /** @enum {string} */
            space: "shared" | "personal" | "trash" | "templates" | "categories";
            /** @description Whose personal space or trash it is in. */
            spaceOwner: string | null;
            path: string;
            /** Format: uuid */
            parentId: string | null;
            mimeType: string | null;
            size: number | null;
            sha256: string | null;
            version: string | null;
            title: string | null;
            description: string | null;
            keywords: string[];
            categories: string[];
            properties: {
                [key: string]: {
                    [key: string]: string | boolean | string[];
                };
            };
            mail: {
                from: string;
                to: string[];
                cc: string[];
                bcc: string[];
                replyTo: string[];
                subject: string;
                /** Format: date-time */
                sentAt: string | null;
                messageId: string | null;
                /** @description They differ from those in the bytes of the mail. */
                attachmentsChanged?: boolean;
            } | null;
            lock: {
                owner: string;
                /** Format: date-time */
                since: string;
                checkedOut: boolean;
            } | null;
            /** @description When it was deleted, and from where. */
            trashed: {
                /** Format: date-time */
                at: string;
                /** @enum {string} */
                space: "shared" | "personal" | "trash" | "templates" | "categories";
                path: string;
            } | null;
            /** Format: date-time */
            createdAt: string;
            createdBy: string;
            /** Format: date-time */
            modifiedAt: string;
            modifiedBy: string;
            extraction: {
                /** @enum {string} */
                state: "pending" | "done" | "encrypted" | "unsupported" | "failed";
                reason: string | null;
            } | null;
            /** @description The caller's. */
            rights: ("read" | "write" | "delete" | "security")[];
        };
        Note: {
            /** Format: uuid */
            id: string;
            text: string;
            author: string;
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            modifiedAt: string;
        };
        OcrTemplate: {
            name: string;
            /** @default true */
            enabled: boolean;
            /** @description The property group that is filled. */
            group: string;
            /** @description Decides what 03/04/2027 and 1,234 mean. */
            locale?: string;
            /** @default [] */
            controls: {
                zone: components["schemas"]["OcrZone"];
                parser: string;
                /** @description A regular expression. The parser gets its first group, or else its match. */
                pattern?: string;
                parameter?: string;
                expected: string;
            }[];
            /** @default [] */
            fields: {
                zone: components["schemas"]["OcrZone"];
                parser: string;
                /** @description A regular expression. The parser gets its first group, or else its match. */
                pattern?: string;
                parameter?: string;
                property: string;
            }[];
            id: string;
            sample: {
                id: string;
                pages: {
                    width: number;
                    height: number;
                }[];
            } | null;
        };
        /** @description In shares of the page's width and height, from its top left corner. */
        OcrZone: {
            /** @default 1 */
            page?: number;
            left: number;
            top: number;
            width: number;
            height: number;
        };
        OcrParser: {
            name: string;
            /** @enum {string} */
            kind: "ocr-control-parser" | "ocr-field-parser";
            label: string;
            description: string | null;
            parameter: string | null;
        };
        OcrTrial: {
            fits: boolean;
            controls: {
                text: string;
                error: string | null;
                holds: boolean;
            }[];
            fields: components["schemas"]["OcrField"][];
        };
        OcrField: {
            text: string;
            error: string | null;
            property: string;
            value: (string | number | boolean) | null;
        };
        OcrCapture: {
            template: {
                id: string;
                name: string;
                group: string;
            } | null;
            fields: components["schemas"]["OcrField"][];
        };
        Access: {
            inherit: boolean;
            grants: components["schemas"]["Grant"][];
            inherited: {
                /** Format: uuid */
                id: string;
                path: string;
                grants: components["schemas"]["Grant"][];
            }[];
        };
        Grant: {
            user?: string;
            role?: string;
            allow: ("read" | "write" | "delete" | "security")[];
        };
        Principal: {
            /** @enum {string} */
            type: "user" | "role";
            name: string;
        };
        Plugin: {
            name: string;
            kind: string | null;
            label: string;
            description: string | null;
            builtIn: boolean;
            file: string | null;
            enabled: boolean;
            /** @description Why it is not loaded. */
            error: string | null;
            lastFailure: {
                message: string;
                node: string;
                /** Format: date-time */
                at: string;
            } | null;
        };
        Preview: {
            /** @enum {string} */
            kind: "pages" | "text" | "none";
            pages: number;
            notice: string | null;
        };
        PropertyGroup: {
            name: string;
            label: string;
            visible: boolean;
            readonly: boolean;
            fields: components["schemas"]["Field"][];
            validatorClassName?: string;
            interceptorClassName?: string;
            defaultValueClassName?: string;
            autocompleteValueClassName?: string;
        };
        Field: {
            element: string;
            name: string;
            label: string;
            type?: string;
            readonly?: boolean;
            value?: string | boolean;
            options?: {
                label: string;
                value: string;
                selected: boolean;
            }[];
            validators?: {
                type: string;
                className?: string;
                parameter?: string | number;
            }[];
            className?: string;
            suggestion?: string;
            filterMinLen?: number;
        } & {
            [key: string]: unknown;
        };
        PreparedForm: {
            fields: components["schemas"]["Field"][];
            values: {
                [key: string]: string | boolean | string[];
            };
            /** @description Whether values can be proposed on request. */
            autocomplete: boolean;
            /** @description Plugins that are missing or have failed. */
            warnings: string[];
        };
        ReplicationStatus: {
            configured: boolean;
            live: boolean;
            running: boolean;
            pending: number;
            done: number;
            error: number;
            conflicts: number;
            /** @description Since the source was last read, or since the oldest open event came. */
            lagSeconds: number | null;
            /** Format: date-time */
            fetchedAt: string | null;
            /** Format: date-time */
            lastRunAt: string | null;
            lastFailure: string | null;
        };
        ReplicationTest: {
            ok: boolean;
            /** @enum {string|null} */
            cause: "settings" | "address" | "password" | "folder" | "target-folder" | "answer" | null;
            detail: string;
        };
        ReplicationComparison: {
            items: number;
            total: number;
            differences: {
                /** @enum {string} */
                kind: "missing" | "extra" | "differs";
                path: string;
                /** Format: uuid */
                itemId: string | null;
                fields: string[];
            }[];
        };
        ReplicationEvent: {
            id: number;
            /** Format: uuid */
            sourceId: string;
            /** Format: uuid */
            itemId: string | null;
            action: string;
            name: string;
            /** @enum {string} */
            state: "PENDING" | "DONE" | "ERROR";
            message: string | null;
            conflict: string | null;
            /** Format: date-time */
            fetchedAt: string;
        };
        ReportPage: {
            columns: {
                name: string;
                label: string;
            }[];
            items: {
                item: components["schemas"]["Item"] | null;
                /** @description By the name of their column. */
                cells: {
                    [key: string]: (string | number | boolean | string[]) | null;
                };
            }[];
            total?: number;
            next: string | null;
        };
        RunSummary: {
            /** Format: uuid */
            id: string;
            workflow: string;
            version: number;
            /** @enum {string} */
            state: "running" | "ended" | "failed" | "cancelled";
            /** @description The names of the steps that it is at. */
            steps: string[];
            /** Format: uuid */
            itemId: string | null;
            /** @description Null if there is none, or the caller cannot read it. */
            item: components["schemas"]["Item"] | null;
            initiator: string;
            /** Format: uuid */
            parentId: string | null;
            /** Format: date-time */
            startedAt: string;
            /** Format: date-time */
            endedAt: string | null;
            error: {
                message: string;
                step: string;
                line: number | null;
                /** @description The index of the transition whose script failed. */
                transition: number | null;
            } | null;
        };
        Run: {
            /** Format: uuid */
            id: string;
            workflow: string;
            version: number;
            /** @enum {string} */
            state: "running" | "ended" | "failed" | "cancelled";
            /** @description The names of the steps that it is at. */
            steps: string[];
            /** Format: uuid */
            itemId: string | null;
            /** @description Null if there is none, or the caller cannot read it. */
            item: components["schemas"]["Item"] | null;
            initiator: string;
            /** Format: uuid */
            parentId: string | null;
            /** Format: date-time */
            startedAt: string;
            /** Format: date-time */
            endedAt: string | null;
            error: {
                message: string;
                step: string;
                line: number | null;
                /** @description The index of the transition whose script failed. */
                transition: number | null;
            } | null;
            variables: {
                [key: string]: unknown;
            };
            /** @description Its open tasks. */
            tasks: components["schemas"]["Task"][];
        };
        Task: {
            /** Format: uuid */
            id: string;
            name: string;
            description: string | null;
            /** Format: uuid */
            runId: string;
            workflow: string;
            /** @enum {string} */
            state: "open" | "completed" | "cancelled";
            initiator: string;
            /** @description Null if there is none, or the caller cannot read it. */
            item: components["schemas"]["Item"] | null;
            assignee: string | null;
            /** @description Who may claim it. Empty unless it is pooled. */
            pool: string[];
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            assignedAt: string | null;
            /** Format: date-time */
            dueAt: string | null;
            overdue: boolean;
            /** Format: date-time */
            closedAt: string | null;
            completedBy: string | null;
        };
        RunHistoryEntry: {
            id: number;
            /** Format: date-time */
            at: string;
            /** @enum {string} */
            kind: "started" | "moved" | "assigned" | "claimed" | "released" | "overdue" | "completed" | "failed" | "retried" | "cancelled" | "ended";
            step: string | null;
            /** @description For `moved`: its index in the definition's `transitions`. */
            transition: number | null;
            user: string | null;
            detail: string | null;
        };
        WorkflowDefinition: {
            name: string;
            description?: string;
            /** @description Who may start it. Every user, if there is none. */
            startRoles?: string[];
            steps: components["schemas"]["WorkflowStep"][];
            transitions: components["schemas"]["WorkflowTransition"][];
        };
        WorkflowStep: {
            name: string;
            /** @enum {string} */
            type: "start" | "task" | "action" | "decision" | "mail" | "fork" | "join" | "library" | "end";
            /** @description Unique in the workflow. Deploying gives one to a step without. */
            id?: number;
            description?: string;
            position?: {
                x: number;
                y: number;
            };
            /**
             * @description Where transitions leave.
             * @enum {string}
             */
            sourcePosition?: "top" | "bottom" | "left" | "right";
            /**
             * @description Where transitions arrive.
             * @enum {string}
             */
            targetPosition?: "top" | "bottom" | "left" | "right";
            /** @description Of an action, a decision or a library. */
            script?: string;
            /** @description Of a start or a task: the XML. */
            form?: string;
            /** @description Of a task: a script that returns a user, a list of users, or nothing. */
            assign?: string;
            /** @description Of a task: the time from its assignment, such as P2DT3H. */
            due?: string;
            /** @description Of a task: the time between overdue mails. */
            repeat?: string;
            /** @description Of a task: whether those who get it are told by mail. */
            notify?: boolean;
            /** @description Of a mail: users and addresses, with commas between. */
            to?: string;
            /** @description Of a mail or a task's notification. */
            subject?: string;
            /** @description Of a mail or a task's notification: HTML. */
            body?: string;
            /** @description Of an end: whether it also ends the other branches. */
            endsRun?: boolean;
        };
        WorkflowTransition: {
            from?: string;
            to?: string;
            name?: string;
            /**
             * @description How the line is drawn.
             * @enum {string}
             */
            type?: "default" | "step" | "smoothstep" | "straight";
            /** @description Such as #2f9e44. */
            color?: string;
            animated?: boolean;
            script?: string;
        };
        ScriptRun: {
            result?: unknown;
            log: {
                /** @enum {string} */
                level: "debug" | "info" | "warn" | "error";
                message: string;
            }[];
            error: {
                reason: string;
                /** @description `(console)`, or the library that the line is in. */
                script: string;
                line: number | null;
            } | null;
        };
        ScriptLibrary: {
            name: string;
            description: string;
            source: string;
            /** Format: date-time */
            modifiedAt: string;
            modifiedBy: string;
        };
        ScheduledScript: {
            name: string;
            description: string;
            source: string;
            user: string;
            schedule: string;
            enabled: boolean;
            /** @description The name of its cron job. */
            job: string;
            /** Format: date-time */
            modifiedAt: string;
            modifiedBy: string;
        };
        ScriptDataSource: {
            name: string;
            description: string;
            url: string;
            readOnly: boolean;
            hasPassword: boolean;
            /** Format: date-time */
            modifiedAt: string;
            modifiedBy: string;
        };
        ScriptHost: {
            name: string;
            description: string;
            url: string;
            headerNames: string[];
            /** Format: date-time */
            modifiedAt: string;
            modifiedBy: string;
        };
        SearchResults: {
            total: number;
            hits: {
                item: components["schemas"]["Item"];
                score: number;
                /** @description Plain text. */
                snippet: string;
                /** @description Start and end of each match in the snippet, in UTF-16 units. */
                highlights: number[][];
            }[];
            next: string | null;
            facets?: {
                [key: string]: {
                    value: string;
                    label?: string;
                    count: number;
                }[];
            };
            didYouMean?: string;
        };
        SavedSearch: {
            /** Format: uuid */
            id: string;
            name: string;
            search: {
                /** @default  */
                q: string;
                /**
                 * @description All but the trash when absent.
                 * @enum {string}
                 */
                space?: "shared" | "personal" | "trash" | "templates" | "categories";
                /** @description Only items below this one. */
                within?: string;
                /** @description Only items that resemble this one. */
                like?: string;
                /** @description score, name, modifiedAt, createdAt, sentAt, size or a property. */
                sort?: string;
                /** @enum {string} */
                order?: "asc" | "desc";
                /** @description The search plugin, if any. */
                plugin?: string;
            };
        };
        SettingDefinition: {
            key: string;
            about: string;
            default: unknown;
            secret: boolean;
            isSet: boolean;
        };
        TaskDetail: {
            /** Format: uuid */
            id: string;
            name: string;
            description: string | null;
            /** Format: uuid */
            runId: string;
            workflow: string;
            /** @enum {string} */
            state: "open" | "completed" | "cancelled";
            initiator: string;
            /** @description Null if there is none, or the caller cannot read it. */
            item: components["schemas"]["Item"] | null;
            assignee: string | null;
            /** @description Who may claim it. Empty unless it is pooled. */
            pool: string[];
            /** Format: date-time */
            createdAt: string;
            /** Format: date-time */
            assignedAt: string | null;
            /** Format: date-time */
            dueAt: string | null;
            overdue: boolean;
            /** Format: date-time */
            closedAt: string | null;
            completedBy: string | null;
            form: components["schemas"]["WorkflowForm"];
            /** @description The names to choose from. Empty if the only one has no name. */
            transitions: string[];
        };
        WorkflowForm: {
            fields: components["schemas"]["WorkflowField"][];
            values: {
                [key: string]: string | boolean | string[];
            };
            /** @description Whether values can be proposed on request. */
            autocomplete: boolean;
            /** @description Plugins that are missing or have failed. */
            warnings: string[];
        };
        WorkflowField: {
            element: string;
            name: string;
            label: string;
            type?: string;
            readonly?: boolean;
            value?: string | boolean;
            options?: {
                label: string;
                value: string;
                selected: boolean;
            }[];
            validators?: {
                type: string;
                className?: string;
                parameter?: string | number;
            }[];
            className?: string;
            suggestion?: string;
            filterMinLen?: number;
            width?: string;
            height?: string;
            transition?: string;
            confirmation?: string;
            style?: string;
            documentName?: string;
            validate?: boolean;
            /** @description Of `download` and `print`: the documents that the caller can read. */
            items?: {
                label: string;
                path?: string;
                uuid?: string;
            }[];
        } & {
            [key: string]: unknown;
        };
        Role: {
            name: string;
            members: number;
        };
        Version: {
            version: string;
            current: boolean;
            sha256: string;
            size: number;
            mimeType: string;
            comment: string | null;
            /** Format: date-time */
            createdAt: string;
            createdBy: string;
        };
        Views: {
            reports: {
                name: string;
                label: string;
                description?: string;
            }[];
            itemProperties: {
                name: string;
                label: string;
                description?: string;
            }[];
            paginators: {
                name: string;
                label: string;
                description?: string;
                columns: {
                    name: string;
                    label: string;
                    sortable?: boolean;
                }[];
                standardColumns: ("title" | "version" | "createdBy" | "createdAt" | "modifiedBy" | "modifiedAt" | "size")[];
                inFolders: boolean;
                inCategories: boolean;
            }[];
            searches: {
                name: string;
                label: string;
                description?: string;
                fields: ("text" | "name" | "title" | "description" | "note" | "mail" | "keyword" | "category" | "author" | "type" | "created" | "modified" | "size" | "space" | "properties")[];
                actions: ("save" | "csv" | "zip")[];
            }[];
        };
        WorkflowSummary: {
            name: string;
            version: number;
            description: string | null;
            retired: boolean;
            /** Format: date-time */
            deployedAt: string;
            deployedBy: string;
            /** @description Runs of all versions; in a list of versions, of this one. */
            running: number;
            failed: number;
        };
        Workflow: {
            name: string;
            version: number;
            description: string | null;
            retired: boolean;
            /** Format: date-time */
            deployedAt: string;
            deployedBy: string;
            /** @description Runs of all versions; in a list of versions, of this one. */
            running: number;
            failed: number;
            definition: components["schemas"]["WorkflowDefinition"];
        };
        WorkflowFault: {
            /** @description A whole sentence that names the step. */
            message: string;
            step?: string;
            /** @description Its index in `transitions`. */
            transition?: number;
            /** @description The property at fault, such as `script`. */
            field?: string;
            line?: number;
        };
        StartableWorkflow: {
            name: string;
            version: number;
            description: string | null;
            hasForm: boolean;
        };
        Problem: {
            title: string;
            status: number;
            code: string;
            detail: string;
            faults?: {
                field: string;
                message: string;
            }[];
        };
    };
    responses: never;
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    Account_signIn: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                    password: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Account_signOut: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Account_me: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Account_changeProfile: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** Format: email */
                    email: string | null;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Account_changePassword: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    current: string;
                    password: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Account_listTokens: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Token"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Account_createToken: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                    /** Format: date-time */
                    expiresAt?: string | null;
                };
            };
        };
        responses: {
            /** @description Success. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        /** Format: uuid */
                        id: string;
                        name: string;
                        /** Format: date-time */
                        createdAt: string;
                        /** Format: date-time */
                        expiresAt: string | null;
                        /** @description Shown only now. */
                        token: string;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Account_revokeToken: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    AiPrompts_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                /** @description onItem then speaks of this item. */
                itemId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["AiPrompt"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    AiPrompts_run: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    itemId?: string;
                    text?: string;
                    question?: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        text: string;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Audit_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                actor?: string;
                action?: string;
                itemId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["AuditEntry"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Audit_history: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            id: number;
                            /** Format: date-time */
                            at: string;
                            actor: string;
                            action: string;
                            details: {
                                [key: string]: unknown;
                            } | null;
                        }[];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Automation_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Rule"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Automation_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                    /** @enum {string} */
                    event: "doc_create" | "doc_update" | "doc_delete" | "doc_rename" | "doc_purge" | "doc_move" | "doc_restore_version" | "doc_download_from_ui" | "doc_download_from_ui_for_preview" | "doc_virus_detected" | "rec_create" | "rec_delete" | "rec_purge" | "rec_move" | "rec_rename" | "fld_create" | "fld_delete" | "fld_rename" | "fld_purge" | "fld_move" | "mail_create" | "mail_delete" | "mail_purge" | "mail_move" | "mail_download_from_ui" | "doc_mail_from_ui_for_preview" | "mail_text_extractor" | "text_extractor" | "node_export_zip" | "prop_group_get_all" | "prop_group_add" | "prop_group_set" | "prop_group_remove" | "task_create" | "task_update" | "task_delete" | "user_create" | "user_login" | "user_logout" | "note_create" | "note_update" | "note_delete";
                    /** @enum {string} */
                    at: "pre" | "post";
                    /** @default true */
                    enabled?: boolean;
                    /** @default [] */
                    validations?: {
                        plugin: string;
                        /** @default {} */
                        params?: {
                            [key: string]: unknown;
                        };
                        /**
                         * @description It must not hold.
                         * @default false
                         */
                        negate?: boolean;
                    }[];
                    actions: {
                        plugin: string;
                        /** @default {} */
                        params?: {
                            [key: string]: unknown;
                        };
                    }[];
                    /** @description Its place in the order in which rules run. */
                    position?: number;
                };
            };
        };
        responses: {
            /** @description Success. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Rule"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Automation_read: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Rule"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Automation_remove: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Automation_change: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name?: string;
                    /** @enum {string} */
                    event?: "doc_create" | "doc_update" | "doc_delete" | "doc_rename" | "doc_purge" | "doc_move" | "doc_restore_version" | "doc_download_from_ui" | "doc_download_from_ui_for_preview" | "doc_virus_detected" | "rec_create" | "rec_delete" | "rec_purge" | "rec_move" | "rec_rename" | "fld_create" | "fld_delete" | "fld_rename" | "fld_purge" | "fld_move" | "mail_create" | "mail_delete" | "mail_purge" | "mail_move" | "mail_download_from_ui" | "doc_mail_from_ui_for_preview" | "mail_text_extractor" | "text_extractor" | "node_export_zip" | "prop_group_get_all" | "prop_group_add" | "prop_group_set" | "prop_group_remove" | "task_create" | "task_update" | "task_delete" | "user_create" | "user_login" | "user_logout" | "note_create" | "note_update" | "note_delete";
                    /** @enum {string} */
                    at?: "pre" | "post";
                    enabled?: boolean;
                    validations?: {
                        plugin: string;
                        /** @default {} */
                        params?: {
                            [key: string]: unknown;
                        };
                        /**
                         * @description It must not hold.
                         * @default false
                         */
                        negate?: boolean;
                    }[];
                    actions?: {
                        plugin: string;
                        /** @default {} */
                        params?: {
                            [key: string]: unknown;
                        };
                    }[];
                    /** @description Its place in the order in which rules run. */
                    position?: number;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Rule"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Automation_steps: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["RuleStep"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Automation_log: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                ruleId?: string;
                outcome?: "done" | "refused" | "failed" | "waiting" | "running";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Firing"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Cluster_status: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Cluster"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Cluster_describeIndex: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        ready: boolean;
                        applied: number;
                        items: number;
                        appliedFromBroker: number;
                        appliedFromLog: number;
                        /** @enum {string|null} */
                        source: "disk" | "snapshot" | "database" | null;
                        rebuild: {
                            done: number;
                            total: number;
                        } | null;
                        comparison: {
                            asOf: number;
                            digest: string;
                        } | null;
                        digest: string;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Cluster_reindex: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description All nodes when absent. */
                    node?: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Cluster_compare: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Cluster_listAdvisories: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Advisory"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Cluster_listDeadLetters: {
        parameters: {
            query?: {
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["DeadLetter"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Cluster_clearDeadLetters: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Cron_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["CronJob"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Cron_change: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    schedule?: string;
                    enabled?: boolean;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CronJob"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Cron_runs: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["CronRun"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Cron_runNow: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CronRun"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Downloads_atPath: {
        parameters: {
            query?: {
                version?: string;
                inline?: string;
                space?: "shared" | "personal" | "trash" | "templates" | "categories";
                /** @description The folder at which the path starts, in place of the root of a space. */
                within?: string;
            };
            header?: never;
            path: {
                /** @description May hold slashes. */
                path: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Uploads_atPath: {
        parameters: {
            query?: {
                comment?: string;
                /** @description A larger step than usual, if the numbering has one. */
                increment?: "minor" | "major";
                /** @description Answer after extraction, or after 10 minutes. */
                wait?: "indexed";
                space?: "shared" | "personal" | "trash" | "templates" | "categories";
                /** @description The folder at which the path starts, in place of the root of a space. */
                within?: string;
            };
            header?: never;
            path: {
                /** @description May hold slashes. */
                path: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": string;
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A new document. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Downloads_content: {
        parameters: {
            query?: {
                version?: string;
                inline?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Uploads_newVersion: {
        parameters: {
            query?: {
                comment?: string;
                /** @description A larger step than usual, if the numbering has one. */
                increment?: "minor" | "major";
                /** @description Answer after extraction, or after 10 minutes. */
                wait?: "indexed";
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": string;
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Downloads_text: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Downloads_folderZip: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/zip": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Downloads_selectionZip: {
        parameters: {
            query: {
                ids: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/zip": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Extraction_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                /** @description All when absent. partial is done, with a part left out. */
                state?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Item"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Extraction_retryAll: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /**
                     * @default [
                     *       "failed"
                     *     ]
                     */
                    states?: ("pending" | "encrypted" | "unsupported" | "failed" | "partial")[];
                };
            };
        };
        responses: {
            /** @description Success. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        queued: number;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Extraction_retry: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Items_atPath: {
        parameters: {
            query?: {
                space?: "shared" | "personal" | "trash" | "templates" | "categories";
                /** @description The folder at which the path starts, in place of the root of a space. */
                within?: string;
            };
            header?: never;
            path: {
                /** @description May hold slashes. */
                path: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Items_read: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Items_delete: {
        parameters: {
            query?: {
                purge?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Items_edit: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    title?: string | null;
                    description?: string | null;
                    keywords?: string[];
                    categories?: string[];
                    parentId?: string;
                    name?: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Items_restore: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    parentId?: string;
                    name?: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Items_emptyTrash: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Items_children: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                sort?: "name" | "modifiedAt" | "createdAt" | "size";
                order?: "asc" | "desc";
                type?: "folder" | "document" | "record" | "mail";
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Item"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Items_create: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    title?: string | null;
                    description?: string | null;
                    keywords?: string[];
                    categories?: string[];
                    /** @enum {string} */
                    type: "folder" | "record";
                    name: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Items_ancestors: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Item"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Items_copy: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    parentId: string;
                    name?: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Marks_read: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        bookmarked: boolean;
                        subscribed: boolean;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Marks_listBookmarks: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Item"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Marks_addBookmark: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Marks_removeBookmark: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Marks_listSubscriptions: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Item"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Marks_subscribe: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Marks_unsubscribe: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Notes_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Note"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Notes_add: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    text: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Note"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Notes_remove: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                noteId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Notes_change: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                noteId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    text: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Note"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    OcrTemplates_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["OcrTemplate"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    OcrTemplates_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                    /** @default true */
                    enabled?: boolean;
                    /** @description The property group that is filled. */
                    group: string;
                    /** @description Decides what 03/04/2027 and 1,234 mean. */
                    locale?: string;
                    /** @default [] */
                    controls?: {
                        zone: components["schemas"]["OcrZone"];
                        parser: string;
                        /** @description A regular expression. The parser gets its first group, or else its match. */
                        pattern?: string;
                        parameter?: string;
                        expected: string;
                    }[];
                    /** @default [] */
                    fields?: {
                        zone: components["schemas"]["OcrZone"];
                        parser: string;
                        /** @description A regular expression. The parser gets its first group, or else its match. */
                        pattern?: string;
                        parameter?: string;
                        property: string;
                    }[];
                    id?: unknown;
                    sample?: unknown;
                };
            };
        };
        responses: {
            /** @description Success. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OcrTemplate"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    OcrTemplates_parsers: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["OcrParser"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    OcrTemplates_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OcrTemplate"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    OcrTemplates_replace: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                    /** @default true */
                    enabled?: boolean;
                    /** @description The property group that is filled. */
                    group: string;
                    /** @description Decides what 03/04/2027 and 1,234 mean. */
                    locale?: string;
                    /** @default [] */
                    controls?: {
                        zone: components["schemas"]["OcrZone"];
                        parser: string;
                        /** @description A regular expression. The parser gets its first group, or else its match. */
                        pattern?: string;
                        parameter?: string;
                        expected: string;
                    }[];
                    /** @default [] */
                    fields?: {
                        zone: components["schemas"]["OcrZone"];
                        parser: string;
                        /** @description A regular expression. The parser gets its first group, or else its match. */
                        pattern?: string;
                        parameter?: string;
                        property: string;
                    }[];
                    id?: unknown;
                    sample?: unknown;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OcrTemplate"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    OcrTemplates_delete: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    OcrTemplates_putSample: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": string;
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OcrTemplate"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    OcrTemplates_samplePage: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                page: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "image/png": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    OcrTemplates_tryOut: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description In place of the stored template. */
                    draft?: {
                        name: string;
                        /** @default true */
                        enabled?: boolean;
                        /** @description The property group that is filled. */
                        group: string;
                        /** @description Decides what 03/04/2027 and 1,234 mean. */
                        locale?: string;
                        /** @default [] */
                        controls?: {
                            zone: components["schemas"]["OcrZone"];
                            parser: string;
                            /** @description A regular expression. The parser gets its first group, or else its match. */
                            pattern?: string;
                            parameter?: string;
                            expected: string;
                        }[];
                        /** @default [] */
                        fields?: {
                            zone: components["schemas"]["OcrZone"];
                            parser: string;
                            /** @description A regular expression. The parser gets its first group, or else its match. */
                            pattern?: string;
                            parameter?: string;
                            property: string;
                        }[];
                        id?: unknown;
                        sample?: unknown;
                    };
                    /** @description An id or a path, in place of the sample. */
                    document?: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OcrTrial"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    OcrTemplates_apply: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description An id or a name. */
                    template?: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OcrCapture"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Permissions_read: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Access"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Permissions_set: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    inherit: boolean;
                    /** @default [] */
                    grants?: components["schemas"]["Grant"][];
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Permissions_principals: {
        parameters: {
            query?: {
                q?: string;
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Principal"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Plugins_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Plugin"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Plugins_reload: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Plugin"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Plugins_change: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    enabled: boolean;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Plugin"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Plugins_call: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": string;
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "*/*": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Plugins_numberingInUse: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        name: string;
                        increments: ("minor" | "major")[];
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Previews_describe: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Preview"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Previews_converters: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            name: string;
                            label: string;
                            formats: ("pdf" | "pdfa" | "png" | "svg")[];
                        }[];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Previews_thumbnail: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "image/png": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Previews_page: {
        parameters: {
            query?: {
                format?: "png" | "svg";
                /** @description In pixels. */
                width?: number;
            };
            header?: never;
            path: {
                id: string;
                page: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "image/*": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Previews_convert: {
        parameters: {
            query: {
                format: "pdf" | "pdfa" | "png" | "svg";
                page?: number;
                /** @description In pixels. */
                width?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Properties_list: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["PropertyGroup"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Properties_define: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/xml": string;
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["PropertyGroup"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Properties_source: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/xml": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Properties_form: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                group: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PreparedForm"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Properties_suggest: {
        parameters: {
            query: {
                field: string;
                text?: string;
                limit?: number;
            };
            header?: never;
            path: {
                id: string;
                group: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            value: string;
                            label: string;
                        }[];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Properties_complete: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                group: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @default {} */
                    values?: {
                        [key: string]: unknown;
                    };
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        values: {
                            [key: string]: string | boolean | string[];
                        };
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Properties_set: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                group: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    [key: string]: unknown;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Properties_remove: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                group: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Replication_summary: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReplicationStatus"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Replication_run: {
        parameters: {
            query?: {
                full?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReplicationStatus"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Replication_test: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReplicationTest"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Replication_compare: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReplicationComparison"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Replication_events: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                state?: string;
                conflicts?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ReplicationEvent"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Replication_dismiss: {
        parameters: {
            query?: {
                through?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Reports_form: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PreparedForm"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Reports_suggest: {
        parameters: {
            query: {
                field: string;
                text?: string;
                limit?: number;
            };
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            value: string;
                            label: string;
                        }[];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Reports_complete: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @default {} */
                    values?: {
                        [key: string]: unknown;
                    };
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        values: {
                            [key: string]: string | boolean | string[];
                        };
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Reports_run: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @default {} */
                    values?: {
                        [key: string]: unknown;
                    };
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ReportPage"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Reports_export: {
        parameters: {
            query?: {
                separator?: "comma" | "semicolon";
            };
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @default {} */
                    values?: {
                        [key: string]: unknown;
                    };
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Runs_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                itemId?: string;
                state?: "running" | "ended" | "failed" | "cancelled";
                workflow?: string;
                parentId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["RunSummary"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Runs_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Run"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Runs_history: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["RunHistoryEntry"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Runs_diagram: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowDefinition"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Runs_retry: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description Set before the step runs again. */
                    variables?: {
                        [key: string]: unknown;
                    };
                    /** @description For a task whose assign script failed: who gets it instead. */
                    users?: string[];
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Run"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Runs_cancel: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Run"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Scripts_run: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The body of an async function, in TypeScript or JavaScript. */
                    source: string;
                    /** @description Whose rights the script has: a user, or `system`. */
                    user?: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScriptRun"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Scripts_check: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description The body of an async function, in TypeScript or JavaScript. */
                    source: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        fault: {
                            message: string;
                            line: number;
                        } | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScriptLibrary_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ScriptLibrary"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScriptLibrary_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScriptLibrary"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScriptLibrary_save: {
        parameters: {
            query?: never;
            header?: {
                /** @description `*` refuses to replace one. */
                "if-none-match"?: string;
            };
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @default  */
                    description?: string;
                    /** @description The body of an async function, in TypeScript or JavaScript. */
                    source: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScriptLibrary"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScriptLibrary_remove: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScheduledScript_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ScheduledScript"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScheduledScript_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScheduledScript"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScheduledScript_save: {
        parameters: {
            query?: never;
            header?: {
                /** @description `*` refuses to replace one. */
                "if-none-match"?: string;
            };
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @default  */
                    description?: string;
                    /** @description The body of an async function, in TypeScript or JavaScript. */
                    source: string;
                    /**
                     * @description Whose rights the script has: a user, or `system`.
                     * @default system
                     */
                    user?: string;
                    schedule: string;
                    /** @default true */
                    enabled?: boolean;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScheduledScript"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScheduledScript_remove: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScriptDataSource_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ScriptDataSource"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScriptDataSource_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScriptDataSource"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScriptDataSource_save: {
        parameters: {
            query?: never;
            header?: {
                /** @description `*` refuses to replace one. */
                "if-none-match"?: string;
            };
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @default  */
                    description?: string;
                    url: string;
                    /** @description Never returned. Kept if it is left out. */
                    password?: string | null;
                    /** @default true */
                    readOnly?: boolean;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScriptDataSource"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScriptDataSource_remove: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScriptHost_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["ScriptHost"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScriptHost_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScriptHost"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScriptHost_save: {
        parameters: {
            query?: never;
            header?: {
                /** @description `*` refuses to replace one. */
                "if-none-match"?: string;
            };
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @default  */
                    description?: string;
                    url: string;
                    /** @description Sent with every request, and never returned. Kept if they are left out. */
                    headers?: {
                        [key: string]: string;
                    };
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ScriptHost"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    ScriptHost_remove: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Search_find: {
        parameters: {
            query?: {
                q?: string;
                /** @description All but the trash when absent. */
                space?: "shared" | "personal" | "trash" | "templates" | "categories";
                /** @description Only items below this one. */
                within?: string;
                /** @description Only items that resemble this one. */
                like?: string;
                /** @description score, name, modifiedAt, createdAt, sentAt, size or a property. */
                sort?: string;
                order?: "asc" | "desc";
                limit?: number;
                offset?: number;
                cursor?: string;
                /** @description type, mime, author, keyword, category, year or properties. */
                facets?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SearchResults"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Search_suggest: {
        parameters: {
            query?: {
                q?: string;
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: string[];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Search_export: {
        parameters: {
            query?: {
                q?: string;
                /** @description All but the trash when absent. */
                space?: "shared" | "personal" | "trash" | "templates" | "categories";
                /** @description Only items below this one. */
                within?: string;
                /** @description Only items that resemble this one. */
                like?: string;
                /** @description score, name, modifiedAt, createdAt, sentAt, size or a property. */
                sort?: string;
                order?: "asc" | "desc";
                format?: "csv" | "zip";
                separator?: "comma" | "semicolon";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Search_listSaved: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["SavedSearch"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Search_save: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                    search: {
                        /** @default  */
                        q?: string;
                        /**
                         * @description All but the trash when absent.
                         * @enum {string}
                         */
                        space?: "shared" | "personal" | "trash" | "templates" | "categories";
                        /** @description Only items below this one. */
                        within?: string;
                        /** @description Only items that resemble this one. */
                        like?: string;
                        /** @description score, name, modifiedAt, createdAt, sentAt, size or a property. */
                        sort?: string;
                        /** @enum {string} */
                        order?: "asc" | "desc";
                        /** @description The search plugin, if any. */
                        plugin?: string;
                    };
                };
            };
        };
        responses: {
            /** @description Success. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SavedSearch"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Search_removeSaved: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Settings_read: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Settings_change: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    [key: string]: unknown;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Settings_definitions: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["SettingDefinition"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Transfer_importBatch: {
        parameters: {
            query?: {
                /** @description Store nothing, and read only the first line. */
                dryRun?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": string;
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            /** @enum {string} */
                            outcome: "created" | "exists" | "refused";
                            item?: components["schemas"]["Item"];
                            problem?: {
                                status: number;
                                code: string;
                                detail: string;
                            };
                            /** @description What could not be carried over. */
                            losses: string[];
                        }[];
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Transfer_describeAttachment: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    title?: string;
                    description?: string;
                    keywords?: string[];
                    /** @description Each path starts at the root of the categories space. */
                    categories?: {
                        /** Format: uuid */
                        id?: string;
                        path?: string;
                    }[];
                    notes?: {
                        /** Format: uuid */
                        id?: string;
                        text: string;
                        author?: string;
                        /** Format: date-time */
                        createdAt?: string;
                        /** Format: date-time */
                        modifiedAt?: string;
                    }[];
                    properties?: {
                        [key: string]: {
                            [key: string]: string | boolean | string[];
                        };
                    };
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        /** @description What could not be carried over. */
                        losses: string[];
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Transfer_children: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            name: string;
                            /** @enum {string} */
                            type: "folder" | "document" | "record" | "mail";
                            openkmPath: string;
                            /** @description One for each version. */
                            files: {
                                size: number;
                                sha256: string;
                            }[];
                            original: {
                                /** Format: uuid */
                                id: string;
                                /** Format: date-time */
                                createdAt?: string;
                                createdBy?: string;
                                /** Format: date-time */
                                modifiedAt?: string;
                                modifiedBy?: string;
                                title?: string;
                                description?: string;
                                keywords?: string[];
                                /** @description Each path starts at the root of the categories space. */
                                categories?: {
                                    /** Format: uuid */
                                    id?: string;
                                    path?: string;
                                }[];
                                notes?: {
                                    /** Format: uuid */
                                    id?: string;
                                    text: string;
                                    author?: string;
                                    /** Format: date-time */
                                    createdAt?: string;
                                    /** Format: date-time */
                                    modifiedAt?: string;
                                }[];
                                properties?: {
                                    [key: string]: {
                                        [key: string]: string | boolean | string[];
                                    };
                                };
                                subscribers?: string[];
                                /** @description Every grant that counts for the item, its own or inherited. */
                                access?: {
                                    user?: string;
                                    role?: string;
                                    allow: ("read" | "write" | "delete" | "security")[];
                                }[];
                                /** @description The item's own. They are used if, in the new place, they amount to `access`. */
                                permissions?: {
                                    inherit: boolean;
                                    grants: {
                                        user?: string;
                                        role?: string;
                                        allow: ("read" | "write" | "delete" | "security")[];
                                    }[];
                                };
                                /** @description One for each file, the oldest first. */
                                versions?: {
                                    version: string;
                                    mimeType?: string;
                                    comment?: string;
                                    /** Format: date-time */
                                    createdAt?: string;
                                    createdBy?: string;
                                }[];
                                /** @description The current one, if it is not the last. */
                                version?: string;
                            };
                            mail: {
                                from: string;
                                to: string[];
                                cc: string[];
                                bcc: string[];
                                replyTo: string[];
                                subject: string;
                                /** Format: date-time */
                                sentAt: string | null;
                                messageId: string | null;
                                /** @description They differ from those in the bytes of the mail. */
                                attachmentsChanged?: boolean;
                            } | null;
                        }[];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Transfer_atPath: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @description May hold slashes. */
                path: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Tasks_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                runId?: string;
                /** @description For administrators: everyone's open tasks, and the unassigned ones. */
                all?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Task"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Tasks_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskDetail"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Tasks_claim: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Tasks_release: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Tasks_reassign: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @description One user gets the task, several make a pool, and none leaves it unassigned. */
                    users: string[];
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Tasks_suggest: {
        parameters: {
            query: {
                field: string;
                text?: string;
                limit?: number;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            value: string;
                            label: string;
                        }[];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Tasks_propose: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @default {} */
                    values?: {
                        [key: string]: unknown;
                    };
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        values: {
                            [key: string]: string | boolean | string[];
                        };
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Tasks_upload: {
        parameters: {
            query?: {
                /** @description The name of the file. */
                name?: string;
            };
            header?: never;
            path: {
                id: string;
                field: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": string;
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Tasks_complete: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    values?: {
                        [key: string]: unknown;
                    };
                    /** @description Needed if several leave the step. */
                    transition?: string | null;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Task"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Uploads_checkIn: {
        parameters: {
            query?: {
                comment?: string;
                /** @description A larger step than usual, if the numbering has one. */
                increment?: "minor" | "major";
                /** @description Answer after extraction, or after 10 minutes. */
                wait?: "indexed";
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": string;
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Users_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["User"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Users_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                    password: string;
                    /** Format: email */
                    email?: string | null;
                    roles?: string[];
                };
            };
        };
        responses: {
            /** @description Success. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Users_read: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Users_change: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    password?: string;
                    /** Format: email */
                    email?: string | null;
                    roles?: string[];
                    active?: boolean;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Users_listRoles: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Role"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Users_createRole: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    name: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Role"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Users_removeRole: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Versions_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["Version"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Versions_restore: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
                version: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Versions_lock: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Versions_unlock: {
        parameters: {
            query?: {
                /** @description Lets an administrator end another user's lock. */
                force?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Versions_checkOut: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Views_offer: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Views"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Views_describe: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            plugin: string;
                            label: string;
                            properties: {
                                label: string;
                                value: (string | number | boolean | string[]) | null;
                            }[];
                            /** @description Why the plugin gave none. */
                            error?: string;
                        }[];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Views_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
                filter?: string;
                type?: "folder" | "document" | "record" | "mail";
                /** @description name, modifiedAt, createdAt, size or a sortable column. */
                sort?: string;
                order?: "asc" | "desc";
            };
            header?: never;
            path: {
                id: string;
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            item: components["schemas"]["Item"];
                            /** @description By the name of their column. */
                            cells: {
                                [key: string]: (string | number | boolean | string[]) | null;
                            };
                        }[];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Views_find: {
        parameters: {
            query?: {
                q?: string;
                space?: "shared" | "personal" | "trash" | "templates" | "categories";
                /** @description Only items below this one. It goes before `space`. */
                within?: string;
                sort?: string;
                order?: "asc" | "desc";
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            item: components["schemas"]["Item"];
                            /** @description Plain text. */
                            snippet: string;
                        }[];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Views_export: {
        parameters: {
            query?: {
                q?: string;
                space?: "shared" | "personal" | "trash" | "templates" | "categories";
                /** @description Only items below this one. It goes before `space`. */
                within?: string;
                sort?: string;
                order?: "asc" | "desc";
                format?: "csv" | "zip";
                separator?: "comma" | "semicolon";
            };
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/octet-stream": string;
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Workflows_list: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["WorkflowSummary"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Workflows_deploy: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WorkflowDefinition"];
            };
        };
        responses: {
            /** @description Success. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Workflow"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Workflows_check: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WorkflowDefinition"];
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        faults: components["schemas"]["WorkflowFault"][];
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Workflows_preview: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    form: string;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkflowForm"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Workflows_get: {
        parameters: {
            query?: {
                version?: number;
            };
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Workflow"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Workflows_retire: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    retired: boolean;
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Workflow"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Workflows_versions: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["WorkflowSummary"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Workflows_startable: {
        parameters: {
            query?: {
                limit?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: components["schemas"]["StartableWorkflow"][];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Workflows_form: {
        parameters: {
            query?: {
                itemId?: string;
            };
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        fields: components["schemas"]["WorkflowField"][];
                        values: {
                            [key: string]: string | boolean | string[];
                        };
                        /** @description Whether values can be proposed on request. */
                        autocomplete: boolean;
                        /** @description Plugins that are missing or have failed. */
                        warnings: string[];
                        transitions: string[];
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Workflows_suggest: {
        parameters: {
            query: {
                itemId?: string;
                field: string;
                text?: string;
                limit?: number;
            };
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        items: {
                            value: string;
                            label: string;
                        }[];
                        total?: number;
                        next: string | null;
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Workflows_propose: {
        parameters: {
            query?: {
                itemId?: string;
            };
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    /** @default {} */
                    values?: {
                        [key: string]: unknown;
                    };
                };
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        values: {
                            [key: string]: string | boolean | string[];
                        };
                    };
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Workflows_upload: {
        parameters: {
            query?: {
                itemId?: string;
                /** @description The name of the file. */
                name?: string;
            };
            header?: never;
            path: {
                name: string;
                field: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": string;
            };
        };
        responses: {
            /** @description Success. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Item"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
    Workflows_start: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                name: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    itemId?: string | null;
                    /** @description The start form's values, if there is one. */
                    variables?: {
                        [key: string]: unknown;
                    };
                    /** @description Needed if several leave the start. */
                    transition?: string | null;
                };
            };
        };
        responses: {
            /** @description Success. */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Run"];
                };
            };
            /** @description A failure, as RFC 9457 describes. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["Problem"];
                };
            };
        };
    };
}
