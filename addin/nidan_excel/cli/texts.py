"""What `cli` says, in Japanese and English, by the module that says it."""

from nidan.text import Text

# __init__.py
INTERRUPTED = Text("中止しました。", "Interrupted.")

# arguments.py
ABOUT = Text("看護師の勤務表を二段で作ります。先に夜勤を、そのあとで日勤と休みを入れます。",
    "Nurse rosters in two stages: nights first, then days and days off.")
EXIT_STATUSES = Text("終了コード: 0 は完了、1 は必須のルールが両立しないか守られていない、2 は入力の誤り。",
    "Exit status: 0 done, 1 a hard rule conflicts or is broken, 2 bad input.")
FILE_HELP = Text("勤務表のブックか、病棟ファイル（.json）", "a workbook or a ward file (.json)")
LANG_HELP = Text("メッセージと、新しく作るブックの言語", "language of messages and of a new workbook")
JSON_HELP = Text("結果を JSON で出力します", "print one JSON object")
VERSION_HELP = Text("バージョンを表示します", "show the version")

# buttons.py
COMMAND_FOR_BUTTON = Text("「{button}」のコマンド: nidan {command}", 'The command for "{button}": nidan {command}')

# commands/batch.py
ABOUT_BATCH = Text("フォルダーにある全病棟の勤務表を作ります", "check and solve every ward in a folder")
BATCH_OUT_HELP = Text("保存先。省くと DIR/solved", "default: DIR/solved")
BATCH_FOLDER_HELP = Text("病棟のファイルがあるフォルダー", "the wards' folder")
BATCH_STAGE_HELP = Text("作る段階", "the stages to make")
WARDS_DONE = Text("{total} 病棟のうち {done} 病棟ができました。", "{done} of {total} wards are done.")

# commands/common.py
WARNING = Text("注意: ", "Warning: ")

# commands/computer.py
ABOUT_WINDOW = Text("マクロを使わずに操作するウィンドウを開きます", "open the window that needs no macros")
WINDOW_FILES_HELP = Text("保存した勤務表のブック。複数なら最初のもの", "a saved workbook; of several, the first")
WINDOW_START_HELP = Text("新しい勤務表か見本を「ドキュメント」の Nidan フォルダーに作って開きます。hospital は病院全体を見ます",
    "make and open an empty workbook, or the sample, in Documents/Nidan; or look at a hospital")
ABOUT_SETUP = Text("Excel を Nidan につなぎます", "connect Excel to this installation")
REMOVE_HELP = Text("つなぐ前の状態に戻します", "put back what was there before")
ABOUT_DOCTOR = Text("ボタンが動かない原因を調べます", "say what stands between the ribbon and Nidan")
DOCTOR_OUT_HELP = Text("結果を保存するテキストファイル", "a text file for the report")
DOCTOR_FILE_HELP = Text("あわせて調べるブック", "a workbook to check as well")
EXCEL_HELP = Text("このパソコンの Excel で、架空の病棟を使ってボタンを順に押してみます",
    "press each button in this computer's Excel, on a synthetic ward")
OPEN_HELP = Text("終わったら結果のファイルを開きます", "then open the report")
NO_WINDOW = Text("この環境ではウィンドウを開けません（Python の Tk か、画面がありません）。ほかのコマンドは使えます。",
    "No window can open here: Python's Tk or a screen is missing. The other commands work without.")
DISCONNECTED = Text("Excel とのつながりを外しました。", "Excel is no longer connected.")
CONNECTED = Text("Excel につなぎました。Excel を開き直してください。動かないときは nidan doctor で調べられます。",
    "Excel is connected. Start it again. If a button does not work, run nidan doctor.")
CANNOT_CONNECT_HERE = Text("Excel につなげるのは Windows と Mac だけです。コマンドはこのまま使えます。",
    "Excel can be connected only on Windows and Mac. The command line is ready.")
SETUP_COMPILING = Text("初回の準備をしています…", "Compiling the search, once...")
TRYING_BUTTONS = Text("Excel でボタンを試します。終わるまで触らないでください…", "Trying the buttons...")

# commands/editing.py
SINCE_HELP = Text("この日より前の勤務は変えません", "days before this one stay as they are")
ABOUT_ADOPT = Text("別案の1つを勤務表にします", "make one of the alternatives the roster")
ADOPT_NUMBER_HELP = Text("別案の番号", "the alternative's number")
ABOUT_REPAIR = Text("手直しに合わせて、ほかの勤務を整えます", "mend the roster around hand edits")
ABOUT_STAND_IN = Text("急に休む人の代わりを、頼みやすい順に挙げます", "list who could take a shift, best first")
STAND_IN_OUT_HELP = Text("--pick のときの保存先（省略すると、元のファイルの隣）",
    "where --pick writes (default: beside the input)")
ABSENT_NURSE_HELP = Text("休む人の ID か氏名", "the absent nurse's id or name")
ABSENT_DATE_HELP = Text("休む日", "the day of her shift")
ABSENT_SYMBOL_HELP = Text("休む人のセルに入れる記号（省略すると休暇の記号）", "what her cell becomes (default: leave)")
DEFAULT_IS_DATE = Text("（省略すると休む日）", " (default: --date)")
PICK_STAND_IN_HELP = Text("N 番目の人に決めて保存します", "put the Nth in the roster")
OUT_NEEDS_PICK = Text("保存するには、--pick 1 のように頼む人の番号も書いてください。",
    "To save, also say whom to ask, as in --pick 1.")
SINCE_AFTER_DATE = Text("--date と同じか、それより前の日にしてください。", "Give a day that is not after --date.")
HOW_TO_PICK = Text("\n決めるには --pick 番号 を付けてください。", "\nTo apply one, add --pick and her number.")
NO_SUCH_STAND_IN = Text("1 から {most} までの番号にしてください。", "Give a number from 1 to {most}.")
NO_SUCH_NURSE = Text("「{typed}」という ID や氏名のスタッフはいません。", 'No nurse has the id or name "{typed}".')
NAME_IS_SHARED = Text("同じ氏名の人がいます。ID で選んでください: {ids}", "Several have that name. Give an id: {ids}")
DATE_OUTSIDE_PERIOD = Text("{first} から {last} までの日にしてください。", "Give a date from {first} to {last}.")

# commands/exporting.py
EXPORT_KIND_HELP = Text("roster は掲示用の勤務表、form は病棟の様式、slips は一人ずつの勤務表、calendar はスマートフォン用の .ics、csv は一人1行、payroll は一人1日1行の CSV、requests は白紙の希望表、handover は決まりの申し送りです（省略すると、-o の名前と様式の有無で決めます）",
    "roster: a sheet to post; form: the ward's own form; slips: each nurse's month; calendar: an .ics for each; csv: a row for each person; payroll: a row for each person and day; requests: a blank request sheet; handover: every rule in force (default: by the ending of -o, and the form if there is one)")
ABOUT_EXPORT = Text("勤務表を、スタッフに配る形や事務に渡す形で保存します",
    "write the roster for the staff or for the office")
FORM_HELP = Text("病棟の様式。その写しに勤務を書き込みます（省略すると、「基本設定」にある様式）",
    "the ward's own form, a copy of which is filled (default: the one that the workbook names)")
FORM_SHEET_HELP = Text("様式の中の、書き込むシート", "the sheet of the form to fill")
FORM_NAMES_HELP = Text("様式の氏名の列（見つからないときだけ）", "the form's column of names, if it is not found")
OFFICE_HELP = Text("保管用に、産休や病休の記号もそのまま書きます",
    "a copy to file, which shows maternity and sick leave as they are")
EXPORT_STAFF_HELP = Text("slips と calendar を、この人の分だけにします（くり返して指定できます）",
    "only this nurse's slip or calendar (may be repeated)")
EXPORT_ENCODING_HELP = Text(".csv の文字コード: utf-8 か shift_jis", "of a .csv: utf-8 or shift_jis")
BAD_ENCODING = Text("utf-8 か shift_jis にしてください", "choose utf-8 or shift_jis")
FLAG_NEEDS_KIND = Text("--as {kinds} のときに使います。", "This goes with --as {kinds}.")
FORM_NEEDED = Text("様式のファイルを --form で指定してください。", "Name the form's file with --form.")

# commands/form9.py
ABOUT_FORM9 = Text("様式9を計算し、基準を満たすかどうかを示します", "work out Form 9, and say which criteria are met")
FORM9_FILES_HELP = Text("ブックか病棟ファイル。同じ入院基本料の病棟は、まとめて指定します", "a workbook or ward file, or all those that share a basic fee")
PATIENTS_HELP = Text("1日平均入院患者数（全病棟の合計）。設定の代わりに使います", "average inpatients a day, of all the wards together, in place of the setting")
RATIO_HELP = Text("看護配置（7対1 なら 7）。設定の代わりに使います", "patients to a nurse, in place of the setting")
PLAN_HELP = Text("今の勤務表ではなく、確定した予定で計算します", "use the plan as it was posted, and not the roster as it stands")
FORM9_OUT_HELP = Text("様式9を書き出す .xlsx。省くと計算だけします", "the .xlsx to write; without it, the figures are only printed")
BAD_PATIENTS = Text("40.2 のように、0より大きい人数を入れてください", "give a number above 0, such as 40.2")
BAD_RATIO = Text("7対1 なら 7 のように、整数を入れてください", "give a whole number, such as 7 for 7 to 1")
FILE_TWICE = Text("同じファイルが2回指定されています。1回にしてください。", "This file is named twice. Name it once.")

# commands/importing.py
ABOUT_IMPORT = Text("病棟の希望表や勤務表を取り込みます", "read a ward's own request table or roster")
SOURCE_HELP = Text("Excel か CSV の表、またはトーク履歴の .txt", "an Excel, .ods or .csv file, or a chat as .txt")
IMPORT_INTO_HELP = Text("取り込み先のブック", "the ward's workbook or ward file")
PREVIEW_HELP = Text("読んだ内容を示すだけで、保存しません", "show what was read, and write nothing")
IMPORT_MONTH_HELP = Text("表の年月", "the month that SOURCE is for")
IMPORT_START_HELP = Text("表の最初の列の日付", "the date of its first day column")
IMPORT_SHEET_HELP = Text("読むシート", "the sheet to read")
ROWS_HELP = Text("予定と実績のどちらを読むか", "where each nurse has both")
IMPORT_NAMES_HELP = Text("名前の列。姓と名なら B+C", "the column of names, or two, as in B+C")
DATE_COLUMN_HELP = Text("一覧の日付の列", "a list's column of dates")
SYMBOL_COLUMN_HELP = Text("一覧の勤務の列", "a list's column of shifts")
IMPORT_ENCODING_HELP = Text("CSV の文字コード", "of a .csv")
MAPPING_HELP = Text("この対応を覚えます", "map it for good")
USUAL_SYMBOLS_HELP = Text("--preview が示す記号の意味を採用します", "accept the meanings that --preview proposes")
ADD_STAFF_HELP = Text("一覧にない人をスタッフに加えます", "add the names that match nobody")
BAD_MAPPING = Text("= の両側を書いてください", "give both sides of an equals sign")
INTO_OR_PREVIEW_NEEDED = Text("取り込み先を --into で指定するか、--preview を付けてください。", "Give --into FILE, or --preview.")
UNKNOWN_SYMBOLS = Text("一覧にない記号: ", "Symbols not in the list: ")
USUAL_MEANINGS = Text("よくある意味（--usual-symbols で採用）: ",
    "Their usual meanings, which --usual-symbols accepts: ")

# commands/learning.py
ROSTERS_HELP = Text("過去の勤務表（.xlsx か .csv）。12か月分まで", "past rosters (.xlsx or .csv), up to twelve months")
LEARN_MONTH_HELP = Text("年月が書かれていない勤務表の月。複数あれば、指定した順に続く月とします",
    "the month of a roster that does not date itself; further ones follow on in the order given")
LEARN_INTO_HELP = Text("この病棟の設定は変えずに、提案だけを加えます", "only add proposals to this ward")
LEARN_SHEET_HELP = Text("このシートだけを読みます", "read only this sheet")
LEARN_NAMES_HELP = Text("氏名の列。姓と名が別なら B+C", "the column of names, or two, as in B+C")
LEARN_ENCODING_HELP = Text(".csv の文字コード", "of a .csv")
PICK_RULE_HELP = Text("この番号の提案をルールにします（省略すると一覧を出します）", "adopt this one (default: list them)")
ABOUT_LEARN = Text("過去の勤務表から病棟を設定します", "set a ward up from past rosters")
ABOUT_ADOPT_RULE = Text("提案された決まりをルールにします", "make a proposed rule one of the ward's own")
NO_SUCH_PROPOSAL = Text("1〜{n} の番号を指定してください。", "Give a number from 1 to {n}.")

# commands/making.py
NEW_FILE_HELP = Text("作るファイル（.xlsm、.xlsx、.json）", "the file to make: .xlsm, .xlsx or .json")
PRESET_HELP = Text("もとにする病棟の型", "the kind of ward to start from")
NEW_MONTH_HELP = Text("省略すると来月", "default: next month")
START_DAY_HELP = Text("期間の最初の日", "the period's first day")
FOUR_WEEKS_HELP = Text("期間を1か月ではなく4週間にします", "a period of four weeks, not a month")
ABOUT_CONVERT = Text("ブックを病棟ファイルに、またはその逆に変換します", "turn a workbook into a ward file, or back")
ABOUT_UPGRADE = Text("前の版のブックを、今のシートとボタンにします", "give an older workbook today's sheets and buttons")
ABOUT_NEW = Text("病棟のブックを新しく作ります", "make a workbook for a ward")
ABOUT_NEXT_MONTH = Text("翌月のブックを作ります", "start the next month")
FILE_EXISTS = Text("同じ名前のファイルがあります。別の名前にしてください。",
    "This file exists. Choose another name.")
NO_SUCH_DAY = Text("その月にない日です。", "The month has no such day.")
AFTER_NEW = Text("次は、スタッフと必要人数を入力するか、nidan import で希望表を取り込んでください。",
    "Next, fill in the staff and head counts, or bring in a request table with nidan import.")
UPGRADE_NEEDS_WORKBOOK = Text("更新するのはブック (.xlsm、.xlsx) だけです。病棟ファイルは、そのまま使えます。",
    "Only a workbook (.xlsm or .xlsx) is upgraded. A ward file works as it is.")

# commands/solving.py
ABOUT_DEMO = Text("架空の病棟で、夜勤と日勤を続けて作ってみます", "run both stages on a synthetic sample ward")
DEMO_FOLDER_HELP = Text("保存先のフォルダー", "the folder to write in")
ABOUT_CHECK = Text("入力の誤りと、両立しない必須のルールを探します", "find bad input and conflicts among hard rules")
CHECK_STAGE_HELP = Text("これから作る段階", "the stage to come")
HOW_TO_SHARE = Text("重なった希望を「できれば」に変えるには、--share を付けます。", "To make the crowded requests wishes, add --share.")
SHARE_HELP = Text("希望が重なって人が足りない日は、その希望を「できれば」に変えて保存します",
    "where more ask for a day than can be spared, make those requests wishes, and save")
ABOUT_NIGHT = Text("一段目。夜勤を入れます", "stage one: place the nights")
ABOUT_DAY = Text("二段目。日勤と休みを入れます", "stage two: place days and days off")
ABOUT_ALL = Text("夜勤、日勤、休みを一度に入れます", "solve both stages at once")
ALTERNATIVES_HELP = Text("別案も N 個まで作ります", "also find up to N others")
ABOUT_SCORE = Text("今の勤務表を点検します", "judge the roster as it stands")
DEMO_STARTED = Text("架空の病棟で試します: {path}", "A synthetic sample ward: {path}")

# console.py
COMPILING = Text("初回の準備中です（作成時間には含めません）", "Compiling the search, once; this is not counted")

# flags.py
STAGE_HELP = Text("省略すると、勤務表が今できている段階", "default: the stage that the roster has reached")
OUT_HELP = Text("保存先（省略すると、元のファイルの隣に新しく作ります）",
    "where to write (default: a new file beside the input)")
COPY_HELP = Text("メモと講評を入れたコピーも保存します", "also write a copy with notes and feedback")
TIME_LIMIT_HELP = Text("1回の作成にかける秒数の上限", "wall time of each search")
DEFAULT_VALUE = Text("（省略すると %(default)s）", " (default: %(default)s)")
SEED_HELP = Text("この数を変えると、別の勤務表になります", "another number gives another roster")
ENGINE_HELP = Text("auto、highs、cbc、または PuLP が見つけたソルバー", "auto, highs, cbc, or another solver that PuLP finds")
NO_LOOK_AHEAD_HELP = Text("日勤のことを考えずに夜勤を決めます", "choose nights blind to the day stage")
BAD_DATE = Text("{form} の形で、2000年から2099年の間で書いてください", "write it like {form}, in the years 2000 to 2099")
BAD_SECONDS = Text("0 より大きい秒数を書いてください", "give a number of seconds above 0")
BAD_SEED = Text("0 から {most} までの整数を書いてください", "give a whole number from 0 to {most}")

# parser.py
SEE_HELP = Text("（使い方: {prog} --help）", " (see {prog} --help)")
HELP_HELP = Text("この説明を表示します", "show this help")
# What argparse says, and the same in Japanese. Anything else stays in English.
ARGPARSE_ERRORS = (
    (r"the following arguments are required: (.*)", "{} を指定してください"),
    (r"one of the arguments (.*) is required", "{} のどれかを指定してください"),
    (r"unrecognized arguments: (.*)", "{} は、このコマンドでは使えません"),
    (r"ambiguous option: (.*) could match (.*)", "{} では、{} のどれなのか決まりません"),
    (r"expected (?:at least )?one argument", "値を続けて書いてください"),
    (r"ignored explicit argument (.*)", "値（{}）は付けずに書いてください"),
    (r"not allowed with argument (.*)", "{} と一緒には使えません"),
    (r"invalid choice: (.*?)(?:, maybe .*)? \(choose from (.*)\)", "{} は使えません。{} から選んでください"),
    (r"invalid int value: (.*)", "{} ではなく、整数を書いてください"),
    (r"invalid \S+ value: (.*)", "{} は読み取れません"),
)
HELP_HEADINGS = {"positional arguments": "引数", "options": "オプション"}
USAGE_PREFIX = "使い方: "

# results.py
MORE_FINDINGS = Text("- ほか {more} 件", "- and {more} more")
CHANGED = Text("変更: ", "Changed: ")

# commands/posting.py, and what posting adds to other commands
ABOUT_POST = Text("勤務表を、掲示した予定として確定します", "record the roster as the plan that was posted")
ABOUT_CHANGES = Text("確定したあとに変わった所を挙げます", "list what differs from the posted plan")
ABOUT_SWAP = Text("勤務を交換できる人を、頼みやすい順に挙げます", "list who could trade a shift, best first")
REASON_HELP = Text("記録に残す変更の理由", "the reason for the log of changes")
CHANGES_OUT_HELP = Text("手で変えた所を記録して保存する先", "log the hand edits, and write this file")
CORRECT_HELP = Text("この版の理由を --reason に書き直す", "replace this version's reason with --reason")
CORRECT_NEEDS_REASON = Text("新しい理由を --reason に書いてください。", "Give the new reason with --reason.")
REASON_NEEDS_OUT = Text("理由を記録するには、-o で保存先も書いてください。", "To log a reason, also give -o.")
NOT_POSTED = Text("この勤務表はまだ確定していません。先に「確定」を押してください。", 'This roster is not posted. Press "Post" first.', buttons=("post",))
CELLS_DIFFER = Text("　予定と違う所: {count}か所", ". Cells that differ from the plan: {count}")
TRADING_NURSE_HELP = Text("勤務を替わりたい人の ID か氏名", "the id or name of the nurse who wants to trade")
TRADED_DATE_HELP = Text("替わりたい日", "the day that she wants to trade")
PARTNER_HELP = Text("相手が決まっているとき、その ID か氏名", "the other nurse, if they have agreed")
INTO_HELP = Text("作ってある翌月のファイル。その後の変更をそこへ引き継ぎます", "next period's file, made earlier: bring the later changes into it")
REMAKING_POSTED = Text("この勤務表は確定しています。作り直すと、多くの人の勤務が変わることがあります。",
    "This roster is posted. Making it again may change many people's shifts.")

# commands/telling.py
ABOUT_TELL = Text("ふだんの言葉で書いた条件や希望を、設定に入れる", "turn plain Japanese into settings and requests")
TELL_TEXT_HELP = Text("条件の文。いくつでも書けます", "sentences, in Japanese")
TELL_FROM_HELP = Text("条件を書いたテキストファイル", "a text file of sentences")
TELL_STAFF_HELP = Text("名前のない文を、この人のこととして読む", "whom a sentence with no name is about")
TELL_PREVIEW_HELP = Text("読み方だけを示し、何も書き出さない", "show the readings, and write nothing")
NOTHING_TO_TELL = Text("条件の文か、--from でファイルを指定してください。", "Give a sentence, or a file with --from.")
TOLD_STATUSES = {
    "understood": Text("読めました", "understood"),
    "question": Text("確認です", "question"),
    "remark": Text("メモ", "remark"),
    "not_understood": Text("読めません", "not understood"),
}

# commands/hospital.py
ABOUT_HOSPITAL = Text("フォルダーにある全病棟の勤務表をそのまま一覧にし、応援の候補を出します",
    "compare the wards' rosters in a folder as they stand, and propose loans")
HOSPITAL_MONTH_HELP = Text("見る月。省くと、半数以上の病棟にある最新の月", "default: the latest month that half of the wards have")
HOSPITAL_OUT_HELP = Text("一覧の保存先（.xlsx）。省くと DIR の中の新しい名前", "the overview (.xlsx); default: a new name in DIR")
WARD_READ = Text("{ward}: {file}（{progress}）", "{ward}: {file} ({progress})")
LOANS_PROPOSED = Text("応援の候補は {count} 件です。すべて受け入れても残る不足は、のべ {left} 人です。",
    "Loans proposed: {count}. Places still short if all are accepted: {left}.")
ABOUT_LEND = Text("応援を1件、両方の病棟のファイルに書き込みます", "write one loan into both wards' files")
LENDER_HELP = Text("応援を出す病棟のファイル", "the lending ward's file")
BORROWER_HELP = Text("応援を受ける病棟のファイル", "the borrowing ward's file")
LENT_NURSE_HELP = Text("応援に行く人の ID か氏名", "the id or name of the nurse who goes")
LOAN_DATE_HELP = Text("応援の日。夜勤は入りの日", "the date; for a night, that of its start")
WARDS_OUT_HELP = Text("保存先のフォルダー。省くと、元のファイルの隣に新しい名前で保存します",
    "the folder to write in; default: new names beside the inputs")
ABOUT_STANDARDISE = Text("全病棟に、病院の共通ルールを配ります", "give every ward the hospital's common rules")
LIKE_HELP = Text("共通ルールのお手本にするファイル", "the workbook or ward file that holds the common rules")
ONLY_CONDITIONS_HELP = Text("配る条件の ID。省くと、人を名指ししない条件すべて",
    "the conditions to give; default: all that name nobody")
STANDARD_PREVIEW_HELP = Text("変わるところを見るだけで、保存しません", "list what would change, and write nothing")
NOTHING_WRITTEN = Text("まだ保存していません。よければ、--preview を外して実行してください。",
    "Nothing was written. To write it, run again without --preview.")
