"""What `exchange` says, in Japanese and English, by the module that says it."""

from nidan.text import Text

# office_lists.py
NAME = Text("氏名", "Name")
DATE = Text("日付", "Date")
SHIFT = Text("勤務", "Shift")
MEANING = Text("説明", "Meaning")
START = Text("開始", "Start")
END = Text("終了", "End")
BREAK_MINUTES = Text("休憩(分)", "Break (min)")
OVERTIME_MINUTES = Text("時間外(分)", "Overtime (min)")
BREAK_UNKNOWN = Text("6時間以内の時刻を書いたセルも、休憩は記号どおりの分数にしてあります。実際の休憩を事務に伝えてください: {spots}",
    "These cells have times of six hours or less, but the list gives the symbol's whole break. Tell the office the real one: {spots}")
LEAVE_HOURS = Text("時間休(時間)", "Leave (h)")
OFF_WARD_MINUTES = Text("病棟外(分)", "Off the ward (min)")
UNKNOWN_ENCODING = Text("文字コードは utf-8 か shift_jis にしてください。", "The encoding must be utf-8 or shift_jis.")
SHIFT_JIS_LACKS = Text("{lacking} は Shift_JIS にない文字です。別の字に直すか、UTF-8 で出力してください。",
    "Shift_JIS lacks {lacking}. Use another character, or export as UTF-8.")

# overview.py
WARD = Text("病棟", "Ward")
WARDS = Text("病棟の比較", "Wards")
ABOUT_WARDS = Text("不足と余裕は、必要人数の下限との差ののべ人数です。幅は交代制の人の最少〜最多です。夜勤時間は目安です。",
    "Short and spare are person-shifts against the minimum. Ranges are over rotating staff. Night hours are indicative.")
FIRST_DAY = Text("期間の初日", "From")
STAFF = Text("人数", "Staff")
NIGHT_WORKERS = Text("夜勤に入る人", "On nights")
SHORT = Text("不足", "Short")
SPARE = Text("余裕", "Spare")
NIGHTS_EACH = Text("1人あたりの夜勤回数", "Nights each")
AVERAGE_NIGHT_HOURS = Text("月平均夜勤時間", "Average night hours")
LIMIT = Text("上限", "Limit")
NIGHTS_RANGE = Text("夜勤回数の幅", "Nights")
WEEKEND_NIGHTS = Text("金土日の夜勤の幅", "Fri to Sun nights")
WEEKENDS_OFF = Text("土日の連休の幅", "Weekends off")
FILE = Text("ファイル", "File")
PROGRESS = Text("進み具合", "Progress")
LEAVE_EACH = Text("1人あたりの年休", "Annual leave each")
OTHER_LEAVE_EACH = Text("1人あたりのほかの休暇", "Other leave each")
LOANS_OUT = Text("応援を出した数", "Loans out")
LOANS_IN = Text("応援を受けた数", "Loans in")
LOANS_IN_A_YEAR = Text("この1年に出した数", "Loans out in a year")
NEEDS_ATTENTION = Text("確認が必要なこと", "Needs attention")
MARGINS = Text("日ごとの過不足", "Shortage and surplus")
ABOUT_MARGINS = Text("その日の人数から、必要人数の下限を引いた数です。赤は不足、青は余裕、空欄は期間外です。",
    "People on duty less the minimum. Red is short, blue is spare, blank is outside the ward's period.")
ALL_WARDS = Text("全病棟", "All wards")
LOANS = Text("応援の候補", "Who could lend")
ABOUT_LOANS = Text("本人のその日の勤務のまま、働く病棟だけを変えます。すべて受け入れても、必須の条件に新しく反することはありません。",
    "She keeps her shift and changes only her ward. All the proposals together break no required rule.")
DUTY = Text("勤務", "Duty")
SHORT_WARD = Text("足りない病棟", "Short ward")
COULD_LEND = Text("出せる病棟", "Could lend")
STATE = Text("状況", "State")
PROPOSED = Text("候補", "Proposed")
ACCEPTED = Text("決定済み", "Accepted")
ONE_SIDED = Text("片方の病棟にしかありません", "In one ward's roster only")
NO_LENDER = Text("出せる人なし（あと {people} 人）", "Nobody can go ({people} short)")
FORM9 = Text("様式9", "Form 9")
ABOUT_FORM9 = Text("届け出ている区分と数え方が同じ病棟を、まとめて計算しています。", "Wards with the same fee and way of counting are taken together.")
FEE = Text("区分", "Fee")
RATIO_FILED = Text("{ratio}対1", "{ratio} to 1")
NO_RATIO_FILED = Text("区分の入力なし", "Not stated")
OWN_FEE = Text("特定入院料", "Special fee")
WARDS_AND_FIGURES = Text("病棟と結果", "Wards and figures")
FILES = Text("ファイル", "Files")
ABOUT_FILES = Text("病棟ごとに、その月でいちばん進んだ、いちばん新しいファイルを使います。",
    "Of a ward's files for the month, the one that has come furthest and was saved last is used.")
NO_WARD_SHORT = Text("不足はありません。", "No ward is short.")
SETTINGS_DIFFER = Text("設定の違い", "Settings that differ")
ABOUT_SETTINGS = Text("病棟によって違う設定です。色のついた行は、いちばん多い設定と違う病棟です。",
    "Settings that are not the same in all wards. Shaded rows depart from the commonest value.")
SETTING = Text("設定", "Setting")
VALUE = Text("値", "Value")
WARD_COUNT = Text("病棟数", "Wards")

# phone_calendar.py
SHIFT_WITH_SYMBOL = Text("{name}（{symbol}）", "{name} ({symbol})")

# pinned_up.py
DRAFT = Text("（案）", " (draft)")
PLEASE_CHECK = Text("勤務が変わった人（見たら印を付けてください）: ", "Shifts have changed for (tick when seen): ")

# privacy.py
AWAY = Text("不在", "Abs")

# roster_sheet.py
ROSTER_IN_TITLE = Text("　勤務表　", " roster, ")
ROSTER_SHEET = Text("勤務表", "Roster")
NIGHTS_TOTAL = Text("夜勤", "Nights")
OFFS_TOTAL = Text("休み", "Off")
TEAM = Text("チーム", "Team")
EVENTS = Text("行事", "Events")
APPROVERS = (Text("看護部長", "Director"), Text("師長", "Head nurse"), Text("作成", "Made by"))
CHANGES = Text("確定後の変更（太枠のセル）", "Changes since posting (the cells with a thick border)")

# slips.py
COUNTS = Text("夜勤 {nights} 回　休み {offs} 日", "Nights: {nights}   Days off: {offs}")
SLIPS = Text("個人別の勤務表", "Slips")

# sources.py
DAMAGED_OR_LOCKED = Text("ファイルが壊れているか、パスワードがあって読めません。Excel で開いて、.xlsx で保存し直してください。",
    "The file is damaged, or has a password. Open it in Excel and save it again as .xlsx.")
ENCODING_NOT_RECOGNISED = Text("文字コードが分からず読めません。Excel で「CSV UTF-8」として保存し直すか、--encoding で指定してください。",
    'The text encoding is not recognised. Save the file as "CSV UTF-8", or name it with --encoding.')
BAD_CSV_ROW = Text('{row} 行目を CSV として読めません。引用符（"）が閉じているか確かめてください。',
    "Row {row} is not valid CSV. Check that its quotation marks are closed.")
TABLE_TOO_LARGE = Text("表が大きすぎます（{max_rows} 行、一覧なら {max_list_rows} 行まで）。勤務の表だけを新しいファイルに写してください。",
    "A table is too large (the limit is {max_rows} rows, or {max_list_rows} in a list). Copy the grid alone into a new file.")

# request_sheet.py
REQUEST_SHEET = Text("希望表", "Requests")
REQUEST_TITLE = Text("{ward}　勤務希望表　{span}", "{ward} Request sheet {span}")
DUE_BY = Text("締め切り：{date}", "Due by {date}.")
DATE_TO_FILL_IN = Text("　　月　　日", "________")
AT_MOST_REQUESTS = Text("　　希望は1人 {most} 日まで", " At most {most} requests each.")
HOW_TO_ASK = Text("休みたい日に「{off}」、できれば休みたい日に「{off}?」、夜勤に入れない日に「夜×」と書いてください。ほかのことは、備考に文で書けます。",
    'Write "{off}" for a day off, "{off}?" for one if possible, and "夜×" for no night. Write anything else under Remarks.')
ID_HEADING = Text("ID", "ID")
REMARKS = Text("備考", "Remarks")

# handover.py
HANDOVER = Text("申し送り", "Hand-over")
HANDOVER_TITLE = Text("{ward}　決まりの申し送り　{span}", "{ward} Rules in force, {span}")
ABOUT_HANDOVER = Text("勤務表を作るときに効いている決まりの全部です。「必須」は必ず守り、ほかは「高」「中」「低」の順に守ります。直すときは、見出しにあるシートで直します。一人ひとりの事情が載っているので、スタッフには配らないでください。",
    "Every rule that the rosters keep. A must always holds; of the others, the higher go first. Change each on the sheet that its heading names. It gives private reasons, so do not hand it to the staff.")
PRIORITY = Text("優先度", "Priority")
REASON = Text("理由・メモ", "Reason")

# rules_in_force.py
OWN_RULES = Text("この病棟の決まり（「条件」シート）", "This ward's rules (Conditions)")
HEAD_COUNTS = Text("人数（「必要人数」シート）", "Head counts (Cover)")
EACH_NURSE = Text("一人ひとりのこと（「スタッフ」シート）", "Each nurse (Staff)")
BASICS = Text("勤務の形（「基本設定」「記号」シート）", "The form of work (Settings, Symbols)")
STANDARD_RULES = Text("どの病棟にもある決まり（「ルール」シート）", "Standard rules (Rules)")
NOT_IN_FORCE = Text("勤務表には効いていないメモ（「条件」シート）", "Notes that bind no roster (Conditions)")
UNREAD = Text("▲ 未解決", "▲ Unsettled")
PEOPLE_AT_LEAST = Text("{low}人以上", "at least {low}")
PEOPLE_AT_MOST = Text("{high}人まで", "at most {high}")
PEOPLE_EXACTLY = Text("ちょうど{low}人", "exactly {low}")
PEOPLE_BETWEEN = Text("{low}〜{high}人", "{low} to {high}")
ON_THESE_DAYS = Text("{days}は{people}", "{people} on {days}")
ONLY_ON = Text("{days}だけは、", "Only on {days}: ")
HEAD_COUNT = Text("「{what}」の人数を、{numbers}にする。", "The number of {what} is {numbers}.")
TWO_SIDES = Text("不足は{few}\n超過は{many}", "Few: {few}\nMany: {many}")
HAS_STATUS = Text("{name}さんは、{dates}「{status}」とする（{terms}）。", '{name} has the status "{status}"{dates} ({terms}).')
EVERYONE = Text("全員", "everyone")
WHO_HAS = Text("【{fact}】{who}。", "{fact}: {who}.")
NIGHTS_BETWEEN = Text("、夜勤{times}回", ", {times} nights")
NIGHTS_FIXED = Text("、夜勤は必ず{times}回", ", strictly {times} nights")
IN_TEAM = Text("チーム{team}", "Team {team}")
IN_GROUP = Text("グループ{group}", "Group {group}")
PREFERS = Text("休みの好みは{rest}", "Prefers {rest}")
OWN_DAYS_OFF = Text("週休{days}日", "{days} days off")
JOINS_ON = Text("{date}に着任", "Joins on {date}")
LEAVES_ON = Text("{date}が最終日", "Last day {date}")
PLACED_ONLY = Text("「{symbol}」を自動で入れるのは、{limits}だけにする。", '"{symbol}" is placed only for {limits}.')
AT_STAGE = Text("（{stage}の作成で）", " ({stage})")
CHANGED_HERE = Text("（標準から変更）", " (changed here)")
AS_ABOVE = Text("同上", "As above")
